package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A bound on the sum of some quantities of one unit of measure.
 *
 * @param value in the sum's unit, and for a ramp per hour; NaN in steps where the limit does not hold
 * @param price money per unit beyond the value and per hour, and for a ramp per unit; null for a hard limit
 * @param before the sum before the start, for a ramp; null leaves the first step free, unless the sum is stored water
 * @param orInflow whether a least flow of one gate or river gives way to the natural inflow from above, where that is lower
 */
public record Limit(
        String name,
        List<Term> terms,
        Bound bound,
        Series value,
        @Nullable Series price,
        @Nullable Double before,
        boolean orInflow)
        implements Serializable {
    /** A limit that does not depend on the inflow. */
    public Limit(
            String name, List<Term> terms, Bound bound, Series value, @Nullable Series price, @Nullable Double before) {
        this(name, terms, bound, value, price, before, false);
    }

    public Limit {
        terms = List.copyOf(terms);
        if (terms.stream().map(term -> term.measure().unit()).distinct().count() != 1) {
            throw new IllegalArgumentException("Limit " + name + " needs terms, all in one unit");
        }
        if (bound == Bound.FEE && price == null) {
            throw new IllegalArgumentException("Fee " + name + " needs a price");
        }
    }

    /** One quantity of one object. */
    public record Term(Measure measure, String object) implements Serializable {}

    /** What the value says of the sum. */
    public enum Bound {
        MIN,
        MAX,
        /** Both the least and the most. */
        SCHEDULE,
        RAMP_UP,
        RAMP_DOWN,
        /** What lies above the value has a price, and is no breach. */
        FEE;

        /** Whether it bounds the change from one step to the next. */
        public boolean isRamp() {
            return this == RAMP_UP || this == RAMP_DOWN;
        }

        /** As in a study. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The unit of the sum, for messages. */
    public String unit() {
        return terms.get(0).measure().unit();
    }

    /** Whether any of its terms is of this measure. */
    public boolean measures(Measure measure) {
        return terms.stream().anyMatch(term -> term.measure() == measure);
    }

    /** Whether a linear program can state it exactly, given a linear model of the plants. */
    public boolean isLinear() {
        return !measures(Measure.PRESSURE) && !(measures(Measure.LEVEL) && (bound.isRamp() || price != null));
    }

    /** Begins a hard limit. */
    public static Builder builder(String name, List<Term> terms, Bound bound, Series value) {
        return new Builder(name, terms, bound, value);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, terms, bound, value).price(price).before(before).orInflow(orInflow);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private List<Term> terms;
        private Bound bound;
        private Series value;
        private @Nullable Series price;
        private @Nullable Double before;
        private boolean orInflow;

        private Builder(String name, List<Term> terms, Bound bound, Series value) {
            this.name = name;
            this.terms = terms;
            this.bound = bound;
            this.value = value;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder terms(List<Term> terms) {
            this.terms = terms;
            return this;
        }

        public Builder bound(Bound bound) {
            this.bound = bound;
            return this;
        }

        public Builder value(Series value) {
            this.value = value;
            return this;
        }

        public Builder price(@Nullable Series price) {
            this.price = price;
            return this;
        }

        public Builder before(@Nullable Double before) {
            this.before = before;
            return this;
        }

        public Builder orInflow(boolean orInflow) {
            this.orInflow = orInflow;
            return this;
        }

        public Limit build() {
            return new Limit(name, terms, bound, value, price, before, orInflow);
        }
    }
}
