package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A turbine with its generator. It is off, or inside both its power limits and its curves' flow range.
 *
 * @param turbineEfficiency at least one curve, by rising head
 * @param penstock the penstock that feeds it, or null for none with a loss
 * @param minPower MW while running
 * @param maxPower MW, infinite for no limit
 * @param startCost money per start
 * @param initialState whether it ran before the horizon
 * @param generatorEfficiency percent against the output in MW
 * @param pump whether it lifts water instead; its powers are then what its motor takes
 * @param duty what else it must keep to
 * @param droop what limits the FCR that it can give, or null for nothing but its headroom
 * @param zones the ranges of which it must be inside one, or none. They replace its curves, which should be those of the zone with the largest flow
 */
public record Unit(
        String name,
        List<TurbineCurve> turbineEfficiency,
        @Nullable String penstock,
        double minPower,
        double maxPower,
        double startCost,
        UnitState initialState,
        Curve generatorEfficiency,
        boolean pump,
        Duty duty,
        @Nullable Droop droop,
        List<OperatingZone> zones)
        implements Serializable {
    public Unit {
        turbineEfficiency = List.copyOf(turbineEfficiency);
        zones = List.copyOf(zones);
        if (turbineEfficiency.isEmpty()) {
            throw new IllegalArgumentException("Unit " + name + " needs a turbine efficiency curve");
        }
    }

    /** A unit with one range. */
    public Unit(
            String name,
            List<TurbineCurve> turbineEfficiency,
            @Nullable String penstock,
            double minPower,
            double maxPower,
            double startCost,
            UnitState initialState,
            Curve generatorEfficiency,
            boolean pump,
            Duty duty,
            @Nullable Droop droop) {
        this(
                name,
                turbineEfficiency,
                penstock,
                minPower,
                maxPower,
                startCost,
                initialState,
                generatorEfficiency,
                pump,
                duty,
                droop,
                List.of());
    }

    public Unit(
            String name,
            List<TurbineCurve> turbineEfficiency,
            @Nullable String penstock,
            double minPower,
            double maxPower,
            double startCost,
            UnitState initialState,
            Curve generatorEfficiency) {
        this(
                name,
                turbineEfficiency,
                penstock,
                minPower,
                maxPower,
                startCost,
                initialState,
                generatorEfficiency,
                false,
                Duty.FREE);
    }

    /** A unit with no limit on its droop. */
    public Unit(
            String name,
            List<TurbineCurve> turbineEfficiency,
            @Nullable String penstock,
            double minPower,
            double maxPower,
            double startCost,
            UnitState initialState,
            Curve generatorEfficiency,
            boolean pump,
            Duty duty) {
        this(
                name,
                turbineEfficiency,
                penstock,
                minPower,
                maxPower,
                startCost,
                initialState,
                generatorEfficiency,
                pump,
                duty,
                null);
    }

    /** Money for a start in a step. */
    public double startCostAt(int step) {
        Series varying = duty.startCost();
        return varying == null ? startCost : varying.at(step);
    }

    /** Begins a generating unit that only its curves limit, with a lossless generator and free starts. */
    public static Builder builder(String name, List<TurbineCurve> turbineEfficiency) {
        return new Builder(name, turbineEfficiency);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, turbineEfficiency)
                .penstock(penstock)
                .minPower(minPower)
                .maxPower(maxPower)
                .startCost(startCost)
                .initialState(initialState)
                .generatorEfficiency(generatorEfficiency)
                .pump(pump)
                .duty(duty)
                .droop(droop)
                .zones(zones);
    }

    /** The largest flow on any of its curves, in m3/s. */
    public double maxDischarge() {
        return (zones.isEmpty()
                        ? turbineEfficiency.stream()
                        : zones.stream().flatMap(zone -> zone.turbineEfficiency().stream()))
                .mapToDouble(curve -> curve.efficiency().lastX())
                .max()
                .orElseThrow();
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private List<TurbineCurve> turbineEfficiency;
        private @Nullable String penstock;
        private double minPower;
        private double maxPower = Double.POSITIVE_INFINITY;
        private double startCost;
        private UnitState initialState = UnitState.UNKNOWN;
        private Curve generatorEfficiency = Curve.through(0, 100);
        private boolean pump;
        private Duty duty = Duty.FREE;
        private @Nullable Droop droop;
        private List<OperatingZone> zones = List.of();

        private Builder(String name, List<TurbineCurve> turbineEfficiency) {
            this.name = name;
            this.turbineEfficiency = turbineEfficiency;
        }

        public Builder penstock(@Nullable String penstock) {
            this.penstock = penstock;
            return this;
        }

        public Builder minPower(double minPower) {
            this.minPower = minPower;
            return this;
        }

        public Builder maxPower(double maxPower) {
            this.maxPower = maxPower;
            return this;
        }

        public Builder startCost(double startCost) {
            this.startCost = startCost;
            return this;
        }

        public Builder initialState(UnitState initialState) {
            this.initialState = initialState;
            return this;
        }

        public Builder generatorEfficiency(Curve generatorEfficiency) {
            this.generatorEfficiency = generatorEfficiency;
            return this;
        }

        public Builder pump(boolean pump) {
            this.pump = pump;
            return this;
        }

        public Builder duty(Duty duty) {
            this.duty = duty;
            return this;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder turbineEfficiency(List<TurbineCurve> turbineEfficiency) {
            this.turbineEfficiency = turbineEfficiency;
            return this;
        }

        public Builder droop(@Nullable Droop droop) {
            this.droop = droop;
            return this;
        }

        public Builder zones(List<OperatingZone> zones) {
            this.zones = zones;
            return this;
        }

        public Unit build() {
            return new Unit(
                    name,
                    turbineEfficiency,
                    penstock,
                    minPower,
                    maxPower,
                    startCost,
                    initialState,
                    generatorEfficiency,
                    pump,
                    duty,
                    droop,
                    zones);
        }
    }
}
