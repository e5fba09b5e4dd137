package io.headrace.api.model;

import java.io.Serializable;

/**
 * A one-way connection between two areas.
 *
 * @param maxPower MW, infinite for no limit
 * @param cost money per MWh
 */
public record Line(String name, String from, String to, Series maxPower, Series cost) implements Serializable {
    /** Begins a free line with no limit, from one area to another. */
    public static Builder builder(String name, String from, String to) {
        return new Builder(name, from, to);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, from, to).maxPower(maxPower).cost(cost);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private String from;
        private String to;
        private Series maxPower = Series.UNLIMITED;
        private Series cost = Series.ZERO;

        private Builder(String name, String from, String to) {
            this.name = name;
            this.from = from;
            this.to = to;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder from(String from) {
            this.from = from;
            return this;
        }

        public Builder to(String to) {
            this.to = to;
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

        public Line build() {
            return new Line(name, from, to, maxPower, cost);
        }
    }
}
