package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;

/**
 * A range in which a turbine may run, such as that of one combination of a Pelton turbine's needles.
 *
 * @param turbineEfficiency at least one curve, by rising head
 * @param minPower MW
 * @param maxPower MW, infinite for no limit
 */
public record OperatingZone(String name, List<TurbineCurve> turbineEfficiency, double minPower, double maxPower)
        implements Serializable {
    public OperatingZone {
        turbineEfficiency = List.copyOf(turbineEfficiency);
        if (turbineEfficiency.isEmpty()) {
            throw new IllegalArgumentException("Zone " + name + " needs a turbine efficiency curve");
        }
    }

    /** Begins a zone that only its curves limit. */
    public static Builder builder(String name, List<TurbineCurve> turbineEfficiency) {
        return new Builder(name, turbineEfficiency);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, turbineEfficiency).minPower(minPower).maxPower(maxPower);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private List<TurbineCurve> turbineEfficiency;
        private double minPower;
        private double maxPower = Double.POSITIVE_INFINITY;

        private Builder(String name, List<TurbineCurve> turbineEfficiency) {
            this.name = name;
            this.turbineEfficiency = turbineEfficiency;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder turbineEfficiency(List<TurbineCurve> turbineEfficiency) {
            this.turbineEfficiency = turbineEfficiency;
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

        public OperatingZone build() {
            return new OperatingZone(name, turbineEfficiency, minPower, maxPower);
        }
    }
}
