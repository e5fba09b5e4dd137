package io.headrace.api.model;

import java.io.Serializable;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Observations over time, apart from any grid. Each holds from its edge to the next. */
public final class History implements Serializable {
    private static final long serialVersionUID = 1;

    private final long[] edges;
    private final double[] values;

    /**
     * A history of the given periods.
     *
     * @param edges milliseconds since 1970, rising, one more than the values
     * @param values NaN for a period in which nothing is known
     */
    public History(long[] edges, double[] values) {
        if (values.length == 0
                || edges.length != values.length + 1
                || IntStream.range(0, values.length).anyMatch(i -> edges[i] >= edges[i + 1])) {
            throw new IllegalArgumentException("A history needs at least one value, and rising edges around each");
        }
        this.edges = edges.clone();
        this.values = values.clone();
    }

    /** A series whose periods are the steps of its grid. */
    public static History of(TimeGrid time, Series values) {
        return new History(
                IntStream.rangeClosed(0, time.steps())
                        .mapToLong(time::epochMillisOf)
                        .toArray(),
                IntStream.range(0, time.steps()).mapToDouble(values::at).toArray());
    }

    /** The number of periods. */
    public int size() {
        return values.length;
    }

    /** When a period starts. {@code startOf(size())} is the end of the history. */
    public Instant startOf(int period) {
        return Instant.ofEpochMilli(edges[period]);
    }

    /** A period's value, or NaN for a gap. */
    public double valueOf(int period) {
        return values[period];
    }

    /** The time-weighted mean from one instant to a later one, or NaN if any part of that time is unknown. */
    public double mean(Instant from, Instant to) {
        return mean(from.toEpochMilli(), to.toEpochMilli());
    }

    /** The {@link #mean} over each step of a grid. */
    public Series means(TimeGrid time) {
        return Series.generate(time.steps(), step -> mean(time.epochMillisOf(step), time.epochMillisOf(step + 1)));
    }

    /** The value that holds up to the end of each step of a grid, or NaN where none is known. */
    public Series atStepEnds(TimeGrid time) {
        return Series.generate(
                time.steps(), step -> mean(time.epochMillisOf(step + 1) - 1, time.epochMillisOf(step + 1)));
    }

    private double mean(long from, long to) {
        if (from < edges[0] || to > edges[values.length] || from >= to) {
            return Double.NaN;
        }
        int found = Arrays.binarySearch(edges, from);
        int first = found >= 0 ? found : -found - 2;
        // Summing differences from the first value keeps a constant exact, so that equal paths stay equal.
        double mean = values[first];
        for (int i = first + 1; edges[i] < to; i++) {
            mean += (values[i] - values[first])
                    * (double) (Math.min(to, edges[i + 1]) - edges[i])
                    / (double) (to - from);
        }
        return mean;
    }
}
