package io.headrace.sddp.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A few equally likely values of an autoregression's noise. They are the same in every run. */
final class DiscreteNoise {
    private static final double MOST_SKEWED = 2;

    private DiscreteNoise() {}

    /**
     * A Latin hypercube of log-normal quantiles, so that dry outcomes are mild and wet ones large, as inflows are. Each
     * component is then given the mean 0 and the variance 1, and made uncorrelated with as many others as the count allows.
     *
     * @param spreads for each component, its standard deviation over the mean inflow, which sets its skewness
     * @return by component and outcome
     */
    static double[][] sample(int stage, double[] spreads, int count) {
        double[][] noise = new double[spreads.length][count];
        Random random = new Random(stage);
        for (int component = 0; component < noise.length && count > 1; component++) {
            double spread = Math.max(1e-3, Math.min(MOST_SKEWED, spreads[component]));
            double sigma = StrictMath.sqrt(StrictMath.log1p(spread * spread));
            List<Integer> ranks =
                    new ArrayList<>(IntStream.range(0, count).boxed().toList());
            Collections.shuffle(ranks, random);
            double[] own = ranks.stream()
                    .mapToDouble(rank -> StrictMath.exp(sigma * normalQuantile((rank + 0.5) / count)))
                    .toArray();
            noise[component] = standardised(own);
            for (int earlier = Math.max(0, component - (count - 2)); earlier < component; earlier++) {
                noise[component] = apart(noise[component], noise[earlier]);
            }
        }
        return noise;
    }

    /** Tukey's lambda approximation, which is enough for values that are standardised afterwards. */
    private static double normalQuantile(double fraction) {
        return 4.91 * (StrictMath.pow(fraction, 0.14) - StrictMath.pow(1 - fraction, 0.14));
    }

    private static double[] apart(double[] own, double[] other) {
        double correlation = IntStream.range(0, own.length)
                .mapToDouble(index -> own[index] * other[index])
                .average()
                .orElseThrow();
        return Math.abs(correlation) > 1 - 1e-9
                ? own
                : standardised(IntStream.range(0, own.length)
                        .mapToDouble(index -> own[index] - correlation * other[index])
                        .toArray());
    }

    private static double[] standardised(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double deviation = Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow());
        return Arrays.stream(values).map(value -> (value - mean) / deviation).toArray();
    }
}
