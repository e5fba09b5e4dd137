package io.headrace.sddp.risk;

/** The mean. */
public record Expectation() implements RiskMeasure {
    @Override
    public double[] weights(double[] probabilities, double[] values) {
        return probabilities.clone();
    }

    @Override
    public boolean isNeutral() {
        return true;
    }
}
