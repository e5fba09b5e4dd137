package io.headrace.hydraulics.strategy;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.StateValues;
import io.headrace.api.scenario.Variable;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;

/** The stages that water values cover, and where other dates fall among them. */
public record StageCalendar(TimeGrid time, boolean cyclic) implements Serializable {
    private static final double DAYS_PER_YEAR = 365.25;

    /** So that 51 to 53 weeks count as a year. */
    private static final double DAYS_OFF_PER_YEAR = 9;

    /** The stages that have passed at an instant, with their fraction, or empty if the values do not reach it. */
    public OptionalDouble position(Instant instant) {
        long millis = instant.toEpochMilli();
        if (millis < time.epochMillisOf(0) || millis > time.epochMillisOf(time.steps())) {
            if (!cyclic) {
                return OptionalDouble.empty();
            }
            millis = wrapped(instant);
        }
        int stage = 0;
        while (stage < time.steps() - 1 && time.epochMillisOf(stage + 1) <= millis) {
            stage++;
        }
        long start = time.epochMillisOf(stage);
        return OptionalDouble.of(stage + (double) (millis - start) / (double) (time.epochMillisOf(stage + 1) - start));
    }

    /** A cycle of whole years goes by the calendar, or 52 weeks would drift a day each year. */
    private long wrapped(Instant instant) {
        long start = time.epochMillisOf(0);
        long end = time.epochMillisOf(time.steps());
        double days = time.hoursBefore(time.steps()) / 24;
        long years = Math.round(days / DAYS_PER_YEAR);
        if (years == 0 || Math.abs(days - (double) years * DAYS_PER_YEAR) > (double) years * DAYS_OFF_PER_YEAR) {
            return start + Math.floorMod(instant.toEpochMilli() - start, end - start);
        }
        ZonedDateTime date = instant.atZone(time.zone());
        long shift = Math.floorDiv((long) date.getYear() - time.startOf(0).getYear(), years) * years;
        ZonedDateTime same = date.minusYears(date.minusYears(shift).isBefore(time.startOf(0)) ? shift - years : shift);
        return Math.min(same.toInstant().toEpochMilli(), end);
    }

    /** The stage that holds the middle of a step of another grid, if the values reach it. */
    public OptionalInt stageOf(TimeGrid other, int step) {
        OptionalDouble position =
                position(Instant.ofEpochMilli((other.epochMillisOf(step) + other.epochMillisOf(step + 1)) / 2));
        return position.isPresent()
                ? OptionalInt.of(Math.min((int) position.getAsDouble(), time.steps() - 1))
                : OptionalInt.empty();
    }

    /** The first and the last moment, for a message. */
    public String span() {
        return "from " + time.startOf(0).toOffsetDateTime() + " to "
                + time.end().toOffsetDateTime();
    }

    /**
     * As {@link #position}, for the end of a plan's horizon.
     *
     * @throws InvalidInputException if the values do not reach it
     */
    public double positionOfEnd(Instant end) {
        return position(end)
                .orElseThrow(() -> new InvalidInputException(
                        Location.NOWHERE,
                        "The horizon ends at %s, and the water values reach %s."
                                .formatted(end.atZone(time.zone()).toOffsetDateTime(), span()),
                        "Compute them for a horizon that covers that time, or with 'cyclic: true'."));
    }

    /** The edges on either side of the end of a plan's horizon, with shares that interpolate between them in time. */
    public Map<Integer, Double> edgesAround(Instant end) {
        double position = positionOfEnd(end);
        Map<Integer, Double> shares = new TreeMap<>();
        for (int edge = (int) Math.floor(position); edge <= Math.ceil(position); edge++) {
            shares.put(edge, shareOf(edge, position));
        }
        return shares;
    }

    /** The end values of an edge's states, as they count for a plan that ends beside that edge. */
    public StateValues stateValues(
            int edge, Instant end, List<Variable> signals, List<StateValues.State> states, List<EndValue> values) {
        double position = positionOfEnd(end);
        Duration stage = time.length(Math.min((int) position, time.steps() - 1));
        return new StateValues(
                shareOf(edge, position),
                time.length(Math.max(0, edge - 1)),
                Duration.ofMillis(Math.round((edge - position) * (double) stage.toMillis())),
                signals,
                states,
                values);
    }

    private static double shareOf(int edge, double position) {
        return 1 - Math.abs(position - edge);
    }

    /** Why a policy with these stages cannot run on another grid. */
    public Optional<Fault> misfit(TimeGrid other) {
        for (int step = 0; step < other.steps(); step++) {
            OptionalInt stage = stageOf(other, step);
            if (stage.isEmpty()) {
                return Optional.of(new Fault(
                        Location.NOWHERE,
                        "Step %s lies outside the water values, which reach %s.".formatted(step + 1, span()),
                        "Simulate within that time, or compute them with 'cyclic: true'."));
            } else if (other.hours(step) != time.hours(stage.getAsInt())) {
                return Optional.of(new Fault(
                        Location.NOWHERE,
                        "Step %s has %s hours, and its stage in the water values has %s."
                                .formatted(
                                        step + 1,
                                        Numbers.brief(other.hours(step)),
                                        Numbers.brief(time.hours(stage.getAsInt()))),
                        "Simulate with steps of the length that the policy was made for."));
            }
        }
        return Optional.empty();
    }
}
