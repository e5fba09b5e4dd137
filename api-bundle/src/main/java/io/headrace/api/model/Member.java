package io.headrace.api.model;

import java.io.Serializable;

/** One of the series of an ensemble, named by its column or its number. */
public record Member(String name, Series values) implements Serializable {
    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return new Builder(name, values);
    }

    /** Changes some parts of a copy. Not thread-safe. */
    public static final class Builder {
        private String name;
        private Series values;

        private Builder(String name, Series values) {
            this.name = name;
            this.values = values;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder values(Series values) {
            this.values = values;
            return this;
        }

        public Member build() {
            return new Member(name, values);
        }
    }
}
