package io.headrace.sddp.training;

import java.util.Arrays;

/**
 * A mean from a sample.
 *
 * @param margin half the width of its 95 % confidence interval, by the normal approximation; NaN from one value
 */
public record SampleEstimate(double mean, double margin) {
    static final SampleEstimate NONE = new SampleEstimate(Double.NaN, Double.NaN);

    public static SampleEstimate of(double[] sample) {
        double mean = Arrays.stream(sample).average().orElse(Double.NaN);
        double squares = Arrays.stream(sample)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new SampleEstimate(mean, 1.96 * Math.sqrt(squares / (sample.length - 1) / sample.length));
    }
}
