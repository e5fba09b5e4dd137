package io.headrace.sddp.risk;

import java.util.Comparator;
import java.util.stream.IntStream;

/** (1 − weight) × the mean + weight × the mean of the worst fraction alpha. */
public record MeanAndAvar(double weight, double alpha) implements RiskMeasure {
    @Override
    public double[] weights(double[] probabilities, double[] values) {
        double[] weights = new double[values.length];
        double left = alpha;
        for (int index : IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(each -> values[each]))
                .toList()) {
            double inTail = Math.min(left, probabilities[index]);
            left -= inTail;
            weights[index] = (1 - weight) * probabilities[index] + weight * inTail / alpha;
        }
        return weights;
    }

    @Override
    public boolean isNeutral() {
        return false;
    }
}
