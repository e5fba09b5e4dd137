package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;

/**
 * The most that some units hold together, of all the reserves that have this limit.
 *
 * @param max MW
 */
public record ReserveLimit(String name, List<String> units, Series max) implements Serializable {
    public ReserveLimit {
        units = List.copyOf(units);
    }

    /** Begins a limit. */
    public static Builder builder(String name, List<String> units, Series max) {
        return new Builder(name, units, max);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, units, max);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private List<String> units;
        private Series max;

        private Builder(String name, List<String> units, Series max) {
            this.name = name;
            this.units = units;
            this.max = max;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder units(List<String> units) {
            this.units = units;
            return this;
        }

        public Builder max(Series max) {
            this.max = max;
            return this;
        }

        public ReserveLimit build() {
            return new ReserveLimit(name, units, max);
        }
    }
}
