package io.headrace.api.model;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The steps of a horizon. A step is a length of elapsed time, so a clock change only alters how it is labelled. */
public final class TimeGrid implements Serializable {
    /** The volume of 1 m3/s kept up for an hour. */
    public static final double MM3_PER_M3S_HOUR = 0.0036;

    private static final long serialVersionUID = 1;
    private static final double MILLIS_PER_HOUR = 3_600_000;

    private final ZonedDateTime start;
    private final long[] edgeMillis;
    private final double discount;

    /**
     * A grid of the given steps.
     *
     * @param start the first step's start, in the zone in which times are shown
     * @param discount a factor per step, above 0 and at most 1
     */
    public TimeGrid(ZonedDateTime start, List<Duration> steps, double discount) {
        if (steps.isEmpty() || steps.stream().anyMatch(step -> step.toMillis() <= 0)) {
            throw new IllegalArgumentException("A time grid needs at least one step, and each needs a length");
        }
        if (!(discount > 0 && discount <= 1)) {
            throw new IllegalArgumentException("The discount factor must be above 0 and at most 1, not " + discount);
        }
        this.start = start;
        this.discount = discount;
        edgeMillis = new long[steps.size() + 1];
        for (int step = 0; step < steps.size(); step++) {
            edgeMillis[step + 1] = edgeMillis[step] + steps.get(step).toMillis();
        }
    }

    /** A grid of equal steps with no discount. */
    public static TimeGrid even(ZonedDateTime start, Duration step, int steps) {
        return new TimeGrid(start, Collections.nCopies(steps, step), 1);
    }

    /** A duration in hours, with their fraction. */
    public static double hoursOf(Duration duration) {
        return duration.toMillis() / MILLIS_PER_HOUR;
    }

    /** The number of steps. They count from 0 in code, and from 1 in messages. */
    public int steps() {
        return edgeMillis.length - 1;
    }

    /** The zone in which times are shown. */
    public ZoneId zone() {
        return start.getZone();
    }

    /** When a step starts. {@code startOf(steps())} is the end of the horizon. */
    public ZonedDateTime startOf(int step) {
        return start.plus(Duration.ofMillis(edgeMillis[step]));
    }

    /** As {@link #startOf}, the way that result files write it: the local time with its offset. */
    public String stamp(int step) {
        return startOf(step).toOffsetDateTime().toString();
    }

    /** As {@link #startOf}, in milliseconds since 1970. */
    public long epochMillisOf(int step) {
        return start.toInstant().toEpochMilli() + edgeMillis[step];
    }

    /** When the last step ends. */
    public ZonedDateTime end() {
        return startOf(steps());
    }

    /** Hours from the start of the horizon to the start of a step, or to the end for {@code steps()}. */
    public double hoursBefore(int step) {
        return edgeMillis[step] / MILLIS_PER_HOUR;
    }

    /** A step's elapsed time. */
    public Duration length(int step) {
        return Duration.ofMillis(edgeMillis[step + 1] - edgeMillis[step]);
    }

    /** How much of a step lies from one instant to another. */
    public Duration lengthWithin(int step, Instant from, Instant until) {
        return Duration.ofMillis(Math.max(
                0,
                Math.min(until.toEpochMilli(), epochMillisOf(step + 1))
                        - Math.max(from.toEpochMilli(), epochMillisOf(step))));
    }

    /** The same as a share of the step. */
    public double shareWithin(int step, Instant from, Instant until) {
        return (double) lengthWithin(step, from, until).toMillis()
                / (double) length(step).toMillis();
    }

    /** A step's length in hours. */
    public double hours(int step) {
        return (edgeMillis[step + 1] - edgeMillis[step]) / MILLIS_PER_HOUR;
    }

    /** The Mm3 that 1 m3/s moves during a step. */
    public double volumePerFlow(int step) {
        return MM3_PER_M3S_HOUR * hours(step);
    }

    /** The discount factor per step. */
    public double discount() {
        return discount;
    }

    /** What money in a step counts for. The end value counts {@code discountAt(steps())}. */
    public double discountAt(int step) {
        return Math.pow(discount, step);
    }

    /** Whether another grid's steps start and end at the same moments, whatever its zone and discount. */
    public boolean hasSameSteps(TimeGrid other) {
        return start.isEqual(other.start) && Arrays.equals(edgeMillis, other.edgeMillis);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TimeGrid grid
                && start.equals(grid.start)
                && Arrays.equals(edgeMillis, grid.edgeMillis)
                && Double.compare(discount, grid.discount) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(start, Arrays.hashCode(edgeMillis), discount);
    }

    @Override
    public String toString() {
        return steps() + " steps from " + start.toOffsetDateTime() + " to " + end().toOffsetDateTime();
    }
}
