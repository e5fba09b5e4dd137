package io.headrace.api.model;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the past leaves to a plan that starts at some moment. {@link Watercourse#startingFrom} puts it into a watercourse, and
 * {@code Schedule.stateAfter} takes it from a plan.
 *
 * @param time the moment
 * @param volumes Mm3 by reservoir
 * @param releases the water under way, as the m3/s that were released against the hour (below 0) from which each flow held. The
 *     key is a plant's discharge, the flow of a gate or a river, or the spill of a reservoir or a junction
 * @param units how each unit stands, by name, and each pump with a least flow or a start cost
 * @param lastValues the flows and powers of the step before, from which ramps start
 * @param totals the Mm3 or MWh from which each total goes on
 * @param openings of the gates that the plan sets, by tunnel
 */
public record RiverState(
        Instant time,
        Map<String, Double> volumes,
        Map<Limit.Term, Curve> releases,
        Map<String, UnitStatus> units,
        Map<Limit.Term, Double> lastValues,
        Map<String, Double> totals,
        Map<String, Double> openings)
        implements Serializable {
    public RiverState {
        volumes = Collections.unmodifiableMap(new LinkedHashMap<>(volumes));
        releases = Collections.unmodifiableMap(new LinkedHashMap<>(releases));
        units = Collections.unmodifiableMap(new LinkedHashMap<>(units));
        lastValues = Collections.unmodifiableMap(new LinkedHashMap<>(lastValues));
        totals = Collections.unmodifiableMap(new LinkedHashMap<>(totals));
        openings = Collections.unmodifiableMap(new LinkedHashMap<>(openings));
    }

    /** A state with neither totals nor openings. */
    public RiverState(
            Instant time,
            Map<String, Double> volumes,
            Map<Limit.Term, Curve> releases,
            Map<String, UnitStatus> units,
            Map<Limit.Term, Double> lastValues) {
        this(time, volumes, releases, units, lastValues, Map.of(), Map.of());
    }

    /**
     * Whether a unit runs.
     *
     * @param age for how long it has run or stood, or null for longer than any of its least times
     */
    public record UnitStatus(boolean running, @Nullable Duration age) implements Serializable {}

    /** Begins a state that says nothing yet. */
    public static Builder builder(Instant time) {
        return new Builder(time);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        Builder copy = builder(time);
        volumes.forEach(copy::volume);
        releases.forEach(copy::release);
        units.forEach(copy::unit);
        lastValues.forEach(copy::lastValue);
        totals.forEach(copy::total);
        openings.forEach(copy::opening);
        return copy;
    }

    /** Each method sets one entry of the state. Not thread-safe. */
    public static final class Builder {
        private Instant time;
        private final Map<String, Double> volumes = new LinkedHashMap<>();
        private final Map<Limit.Term, Curve> releases = new LinkedHashMap<>();
        private final Map<String, UnitStatus> units = new LinkedHashMap<>();
        private final Map<Limit.Term, Double> lastValues = new LinkedHashMap<>();
        private final Map<String, Double> totals = new LinkedHashMap<>();
        private final Map<String, Double> openings = new LinkedHashMap<>();

        private Builder(Instant time) {
            this.time = time;
        }

        public Builder time(Instant time) {
            this.time = time;
            return this;
        }

        public Builder volume(String reservoir, double volume) {
            volumes.put(reservoir, volume);
            return this;
        }

        public Builder release(Limit.Term outlet, Curve history) {
            releases.put(outlet, history);
            return this;
        }

        public Builder unit(String name, UnitStatus status) {
            units.put(name, status);
            return this;
        }

        public Builder lastValue(Limit.Term term, double value) {
            lastValues.put(term, value);
            return this;
        }

        public Builder total(String name, double value) {
            totals.put(name, value);
            return this;
        }

        public Builder opening(String tunnel, double opening) {
            openings.put(tunnel, opening);
            return this;
        }

        public RiverState build() {
            return new RiverState(time, volumes, releases, units, lastValues, totals, openings);
        }
    }
}
