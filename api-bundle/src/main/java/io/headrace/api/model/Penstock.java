package io.headrace.api.model;

import java.io.Serializable;

/**
 * A pipe that feeds one or more units.
 *
 * @param loss metres of head lost per squared m3/s through this pipe (s2/m5)
 */
public record Penstock(String name, double loss) implements Serializable {
    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return new Builder(name, loss);
    }

    /** Changes some parts of a copy. Not thread-safe. */
    public static final class Builder {
        private String name;
        private double loss;

        private Builder(String name, double loss) {
            this.name = name;
            this.loss = loss;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder loss(double loss) {
            this.loss = loss;
            return this;
        }

        public Penstock build() {
            return new Penstock(name, loss);
        }
    }
}
