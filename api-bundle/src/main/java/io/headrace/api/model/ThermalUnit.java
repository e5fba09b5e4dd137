package io.headrace.api.model;

import java.io.Serializable;

/**
 * Power that needs no water.
 *
 * @param minPower MW
 * @param maxPower MW, infinite for no limit
 * @param cost money per MWh
 * @param renewable whether it is wind or solar power, whose most is what is available. Scenarios may set that
 */
public record ThermalUnit(String name, String area, Series minPower, Series maxPower, Series cost, boolean renewable)
        implements Serializable {
    /** A unit that is not renewable. */
    public ThermalUnit(String name, String area, Series minPower, Series maxPower, Series cost) {
        this(name, area, minPower, maxPower, cost, false);
    }

    /** Begins a unit with no limits on its power, at a cost per MWh. */
    public static Builder builder(String name, String area, Series cost) {
        return new Builder(name, area, cost);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, area, cost).minPower(minPower).maxPower(maxPower).renewable(renewable);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private String area;
        private Series minPower = Series.ZERO;
        private Series maxPower = Series.UNLIMITED;
        private Series cost;
        private boolean renewable;

        private Builder(String name, String area, Series cost) {
            this.name = name;
            this.area = area;
            this.cost = cost;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder area(String area) {
            this.area = area;
            return this;
        }

        public Builder minPower(Series minPower) {
            this.minPower = minPower;
            return this;
        }

        public Builder maxPower(Series maxPower) {
            this.maxPower = maxPower;
            return this;
        }

        public Builder cost(Series cost) {
            this.cost = cost;
            return this;
        }

        public Builder renewable(boolean renewable) {
            this.renewable = renewable;
            return this;
        }

        public ThermalUnit build() {
            return new ThermalUnit(name, area, minPower, maxPower, cost, renewable);
        }
    }
}
