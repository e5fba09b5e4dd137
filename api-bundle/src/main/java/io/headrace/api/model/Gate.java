package io.headrace.api.model;

import java.io.Serializable;

/**
 * A controlled waterway that makes no power.
 *
 * @param from the reservoir that it drains
 * @param outlet where its flow goes
 * @param minFlow m3/s
 * @param maxFlow m3/s, infinite for no limit
 */
public record Gate(String name, String from, Reach outlet, Series minFlow, Series maxFlow) implements Serializable {
    /** Begins a gate from a reservoir to the sea, with no limits. */
    public static Builder builder(String name, String from) {
        return new Builder(name, from);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, from).outlet(outlet).minFlow(minFlow).maxFlow(maxFlow);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private String from;
        private Reach outlet = Reach.TO_SEA;
        private Series minFlow = Series.ZERO;
        private Series maxFlow = Series.UNLIMITED;

        private Builder(String name, String from) {
            this.name = name;
            this.from = from;
        }

        public Builder outlet(Reach outlet) {
            this.outlet = outlet;
            return this;
        }

        public Builder minFlow(Series minFlow) {
            this.minFlow = minFlow;
            return this;
        }

        public Builder maxFlow(Series maxFlow) {
            this.maxFlow = maxFlow;
            return this;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder from(String from) {
            this.from = from;
            return this;
        }

        public Gate build() {
            return new Gate(name, from, outlet, minFlow, maxFlow);
        }
    }
}
