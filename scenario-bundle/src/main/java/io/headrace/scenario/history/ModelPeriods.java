package io.headrace.scenario.history;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;

/** A model's even steps. Period 0 starts at the origin, and the past has negative numbers. */
public record ModelPeriods(ZonedDateTime origin, Duration step) {
    public static final Duration DAY = Duration.ofDays(1);
    public static final Duration WEEK = Duration.ofDays(7);

    private static final double YEAR_MILLIS = 365.2425 * 86_400_000;

    public long startMillis(int period) {
        return origin.toInstant().toEpochMilli() + period * step.toMillis();
    }

    public ZonedDateTime startOf(int period) {
        return origin.plus(step.multipliedBy(period));
    }

    public ZonedDateTime middleOf(int period) {
        return startOf(period).plus(step.dividedBy(2));
    }

    /** The period in which a moment lies. */
    public int periodAt(Instant moment) {
        return Math.toIntExact(Math.floorDiv(moment.toEpochMilli() - startMillis(0), step.toMillis()));
    }

    /** How many periods it takes to cover a grid that starts at the origin. */
    public int covering(TimeGrid time) {
        return periodAt(time.end().toInstant().minusMillis(1)) + 1;
    }

    /** Which of some equal parts of the year a period's middle lies in. */
    public int partOfYear(int period, int parts) {
        return (int) (yearFraction(period) * parts);
    }

    /** From 0 at New Year to below 1. Mean years keep leap days from making a jump. */
    public double yearFraction(int period) {
        double years = ((double) startMillis(period) + (double) step.toMillis() / 2) / YEAR_MILLIS;
        return years - Math.floor(years);
    }

    public double perYear() {
        return YEAR_MILLIS / (double) step.toMillis();
    }

    /** The nearest whole number of periods in a span, and at least 1. */
    public int in(Duration span) {
        return (int) Math.max(1, Math.round((double) span.toMillis() / (double) step.toMillis()));
    }

    public int inYear() {
        return (int) Math.max(1, Math.round(perYear()));
    }

    /** The same periods, with another of them as number 0. */
    public ModelPeriods from(int period) {
        return new ModelPeriods(startOf(period), step);
    }

    /** The mean over each step of a grid that starts at the origin, from a value for each period. */
    public Series onGrid(double[] values, TimeGrid time) {
        long start = time.epochMillisOf(0);
        long length = step.toMillis();
        double[] means = new double[time.steps()];
        long from = 0;
        for (int i = 0; i < means.length; i++) {
            long to = time.epochMillisOf(i + 1) - start;
            for (long period = from / length; period * length < to; period++) {
                long overlap = Math.min(to, (period + 1) * length) - Math.max(from, period * length);
                means[i] += values[(int) period] * ((double) overlap / (double) (to - from));
            }
            from = to;
        }
        return Series.of(means);
    }

    /** As a study would write it, such as {@code 1w}. */
    public static String shown(Duration span) {
        long minutes = span.toMinutes();
        if (minutes % WEEK.toMinutes() == 0) {
            return minutes / WEEK.toMinutes() + "w";
        }
        if (minutes % DAY.toMinutes() == 0) {
            return span.toDays() + "d";
        }
        return minutes % 60 == 0 ? span.toHours() + "h" : minutes + "min";
    }
}
