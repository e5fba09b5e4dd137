package io.headrace.hydraulics.results;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Weighted paths, taken as a random sample of the futures that may come. */
public final class SampleStatistics {
    /** Two-sided. */
    public static final double CONFIDENCE = 0.95;

    private static final int LEAST_BATCHES = 10;

    /** Beyond this, Student's quantile is within 0.1 % of its limit. */
    private static final int MOST_DEGREES = 2000;

    private final double[] weights;
    private final int batches;
    private final double spreadToMargin;

    /**
     * Takes weights of any scale.
     *
     * @param inSeries whether neighbours depend on each other, so that only batches of them count as independent
     */
    public SampleStatistics(double[] weights, boolean inSeries) {
        double total = Arrays.stream(weights).sum();
        this.weights = Arrays.stream(weights).map(weight -> weight / total).toArray();
        batches = inSeries
                ? Math.min(weights.length, Math.max(LEAST_BATCHES, (int) Math.sqrt(weights.length)))
                : weights.length;
        double effective = 1 / sumOfSquaredBatches(path -> 1);
        int degrees = (int) Math.min(MOST_DEGREES, Math.round(effective) - 1);
        spreadToMargin = degrees < 1 ? Double.NaN : student(degrees) * Math.sqrt(effective / (effective - 1));
    }

    public double mean(IntToDoubleFunction values) {
        return IntStream.range(0, weights.length)
                .mapToDouble(path -> weights[path] * values.applyAsDouble(path))
                .sum();
    }

    /** Half the width of the mean's confidence interval, or NaN where the paths are too few for one. */
    public double margin(IntToDoubleFunction values) {
        double mean = mean(values);
        return spreadToMargin * Math.sqrt(sumOfSquaredBatches(path -> values.applyAsDouble(path) - mean));
    }

    private double sumOfSquaredBatches(IntToDoubleFunction values) {
        double[] sums = new double[batches];
        for (int path = 0; path < weights.length; path++) {
            sums[(int) ((long) path * batches / weights.length)] += weights[path] * values.applyAsDouble(path);
        }
        return Arrays.stream(sums).map(sum -> sum * sum).sum();
    }

    /** For each of some rising fractions, the least value at or below which that much of the weight lies. */
    public double[] quantiles(IntToDoubleFunction values, double... fractions) {
        double[] own = IntStream.range(0, weights.length).mapToDouble(values).toArray();
        double[] sorted = own.clone();
        Arrays.sort(sorted);
        double[] weightAt = new double[sorted.length];
        for (int path = 0; path < own.length; path++) {
            weightAt[Arrays.binarySearch(sorted, own[path])] += weights[path];
        }
        double[] quantiles = new double[fractions.length];
        double passed = weightAt[0];
        for (int index = 0, rank = 0; index < fractions.length; index++) {
            while (rank < sorted.length - 1 && passed < fractions[index] - 1e-9) {
                passed += weightAt[++rank];
            }
            quantiles[index] = sorted[rank];
        }
        return quantiles;
    }

    /** By bisection on the angle in Abramowitz and Stegun, 26.7.3 and 26.7.4. */
    private static double student(int degrees) {
        double low = 0;
        double high = Math.PI / 2;
        while (high - low > 1e-12) {
            double angle = (low + high) / 2;
            double cosine = Math.cos(angle);
            double sum = 0;
            double term = degrees % 2 == 0 ? 1 : cosine;
            for (int power = degrees % 2; power <= degrees - 2; power += 2) {
                sum += term;
                term *= cosine * cosine * (power + 1) / (power + 2);
            }
            double covered = degrees % 2 == 0 ? Math.sin(angle) * sum : 2 / Math.PI * (angle + Math.sin(angle) * sum);
            if (covered < CONFIDENCE) {
                low = angle;
            } else {
                high = angle;
            }
        }
        return Math.sqrt(degrees) * Math.tan(low);
    }
}
