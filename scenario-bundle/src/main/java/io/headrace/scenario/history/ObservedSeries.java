package io.headrace.scenario.history;

import io.headrace.api.model.History;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One series on a model's periods. The array is never written to.
 *
 * @param first the period of the first value
 * @param values NaN where nothing is known
 */
public record ObservedSeries(ModelPeriods periods, int first, double[] values) {
    /** A few missing hours should not cost a whole week. */
    private static final double LEAST_KNOWN = 0.75;

    /** The time-weighted mean over each period of which at least three quarters are known. */
    public static ObservedSeries of(History history, ModelPeriods periods) {
        int first = periods.periodAt(history.startOf(0));
        double[] means =
                new double[periods.periodAt(history.startOf(history.size()).minusMillis(1)) + 1 - first];
        double[] known = new double[means.length];
        for (int row = 0; row < history.size(); row++) {
            double value = history.valueOf(row);
            long from = history.startOf(row).toEpochMilli();
            long to = history.startOf(row + 1).toEpochMilli();
            for (int period = periods.periodAt(history.startOf(row));
                    !Double.isNaN(value) && periods.startMillis(period) < to;
                    period++) {
                double overlap = (double)
                        (Math.min(to, periods.startMillis(period + 1)) - Math.max(from, periods.startMillis(period)));
                known[period - first] += overlap;
                means[period - first] += (value - means[period - first]) * (overlap / known[period - first]);
            }
        }
        double least = LEAST_KNOWN * (double) periods.step().toMillis();
        Arrays.setAll(means, i -> known[i] >= least ? means[i] : Double.NaN);
        return new ObservedSeries(periods, first, means);
    }

    /** The period after the last. */
    public int end() {
        return first + values.length;
    }

    public double at(int period) {
        return period >= first && period < end() ? values[period - first] : Double.NaN;
    }

    public boolean has(int period) {
        return !Double.isNaN(at(period));
    }

    /** The periods with a value. */
    public IntStream known() {
        return IntStream.range(first, end()).filter(this::has);
    }

    public DoubleStream knownValues() {
        return known().mapToDouble(this::at);
    }

    /** The root of the mean square, or 1 where all values are 0. A standardised series with a dry season has less than 1. */
    public double magnitude() {
        double size =
                Math.sqrt(knownValues().map(value -> value * value).average().orElse(0));
        return size > 0 ? size : 1;
    }

    public int count() {
        return (int) known().count();
    }

    /** The period after the last value, or {@code earliest} if that is later. */
    public int unknownFrom(int earliest) {
        int period = end();
        while (period > Math.max(first, earliest) && !has(period - 1)) {
            period--;
        }
        return has(period - 1) ? Math.max(period, earliest) : earliest;
    }

    /** The values from one period to before another, in an array of their own. */
    public double[] window(int from, int to) {
        return IntStream.range(from, to).mapToDouble(this::at).toArray();
    }

    /** A series on the same periods, with a value for each period that has one here. */
    public ObservedSeries replaced(IntToDoubleFunction valueIn) {
        return new ObservedSeries(
                periods,
                first,
                IntStream.range(first, end())
                        .mapToDouble(period -> has(period) ? valueIn.applyAsDouble(period) : Double.NaN)
                        .toArray());
    }

    /** What was known at the start of a period, which becomes period 0. */
    public ObservedSeries before(int period) {
        int from = Math.min(first, period);
        return new ObservedSeries(
                periods.from(period), from - period, window(from, Math.max(from, Math.min(end(), period))));
    }

    public static ObservedSeries none(ModelPeriods periods) {
        return new ObservedSeries(periods, 0, new double[0]);
    }
}
