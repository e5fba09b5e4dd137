package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bound on what some flows or powers add up to over time, in Mm3 or MWh.
 *
 * @param counted above 0 in the steps that add to it
 * @param baseline the flow or power that adds nothing
 * @param before what it is at the start
 * @param min the least at the end of each step, or minus infinity
 * @param max the most at the end of each step, or infinity
 * @param penaltyBelow money per Mm3 or MWh that is lacking at the end of a step, or null if none may be
 * @param penaltyAbove the same for too much
 * @param restarts whether it begins at 0 again after each step in which it is bounded, as a target for a period does
 */
public record Total(
        String name,
        List<Limit.Term> terms,
        Series counted,
        Series baseline,
        double before,
        Series min,
        Series max,
        @Nullable Series penaltyBelow,
        @Nullable Series penaltyAbove,
        boolean restarts)
        implements Serializable {
    public Total {
        terms = List.copyOf(terms);
        List<String> units =
                terms.stream().map(term -> term.measure().unit()).distinct().toList();
        if (!units.equals(List.of("MW")) && !units.equals(List.of("m3/s"))) {
            throw new IllegalArgumentException("Total " + name + " needs terms that are all powers, or all flows");
        }
    }

    /** Whether it adds up powers, or else flows. */
    public boolean isEnergy() {
        return terms.get(0).measure().unit().equals("MW");
    }

    /** Whether the step after this one counts from 0. */
    public boolean restartsAfter(int step) {
        return restarts && (Double.isFinite(min.at(step)) || Double.isFinite(max.at(step)));
    }

    /** Begins a total that every step adds to, with no bounds. */
    public static Builder builder(String name, List<Limit.Term> terms) {
        return new Builder(name, terms);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, terms)
                .counted(counted)
                .baseline(baseline)
                .before(before)
                .min(min)
                .max(max)
                .penaltyBelow(penaltyBelow)
                .penaltyAbove(penaltyAbove)
                .restarts(restarts);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private List<Limit.Term> terms;
        private Series counted = Series.constant(1);
        private Series baseline = Series.ZERO;
        private double before;
        private Series min = Series.constant(Double.NEGATIVE_INFINITY);
        private Series max = Series.UNLIMITED;
        private @Nullable Series penaltyBelow;
        private @Nullable Series penaltyAbove;
        private boolean restarts;

        private Builder(String name, List<Limit.Term> terms) {
            this.name = name;
            this.terms = terms;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder terms(List<Limit.Term> terms) {
            this.terms = terms;
            return this;
        }

        public Builder counted(Series counted) {
            this.counted = counted;
            return this;
        }

        public Builder baseline(Series baseline) {
            this.baseline = baseline;
            return this;
        }

        public Builder before(double before) {
            this.before = before;
            return this;
        }

        public Builder min(Series min) {
            this.min = min;
            return this;
        }

        public Builder max(Series max) {
            this.max = max;
            return this;
        }

        public Builder penaltyBelow(@Nullable Series penaltyBelow) {
            this.penaltyBelow = penaltyBelow;
            return this;
        }

        public Builder penaltyAbove(@Nullable Series penaltyAbove) {
            this.penaltyAbove = penaltyAbove;
            return this;
        }

        public Builder restarts(boolean restarts) {
            this.restarts = restarts;
            return this;
        }

        public Total build() {
            return new Total(name, terms, counted, baseline, before, min, max, penaltyBelow, penaltyAbove, restarts);
        }
    }
}
