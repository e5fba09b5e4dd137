package io.headrace.io.series;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;

/** Averages a piecewise constant signal over the steps of a grid. */
public final class StepMeans {
    private StepMeans() {}

    /**
     * The time-weighted mean over each step.
     *
     * @param edges milliseconds since 1970, rising and covering the horizon; value i holds from edge i to edge i + 1
     */
    public static Series of(long[] edges, double[] values, TimeGrid time) {
        double[] means = new double[time.steps()];
        int piece = 0;
        long to = time.startOf(0).toInstant().toEpochMilli();
        for (int step = 0; step < means.length; step++) {
            long from = to;
            to = time.startOf(step + 1).toInstant().toEpochMilli();
            while (edges[piece + 1] <= from) {
                piece++;
            }
            // Summing differences from the first value keeps a constant exact, so that equal paths stay equal.
            means[step] = values[piece];
            for (int i = piece + 1; edges[i] < to; i++) {
                means[step] += (values[i] - values[piece]) * (Math.min(to, edges[i + 1]) - edges[i]) / (to - from);
            }
        }
        return Series.of(means);
    }
}
