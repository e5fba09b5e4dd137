package io.headrace.api.model;

import java.io.Serializable;

/**
 * The range in which a unit's governor can be set. One setting serves both FCR products, and a lower one gives more of them.
 *
 * @param ratedPower MW
 * @param min percent
 * @param max percent
 * @param cost money per hour for each 1 by which 1 / droop lies above 1 / max
 */
public record Droop(double ratedPower, double min, double max, Series cost) implements Serializable {
    public Droop {
        if (!(ratedPower > 0 && Double.isFinite(ratedPower) && min > 0 && min <= max)) {
            throw new IllegalArgumentException(
                    "A droop needs a rating and a range above 0, not " + ratedPower + " MW and " + min + " to " + max);
        }
    }

    /** A droop that is free to set. */
    public Droop(double ratedPower, double min, double max) {
        this(ratedPower, min, max, Series.ZERO);
    }

    /** The most MW of a product at a droop in percent. It is infinite for one that does not follow the frequency. */
    public double mostAt(Reserve.Kind kind, double percent) {
        double bandHertz =
                switch (kind) {
                    case FCR_N -> 0.1;
                    case FCR_D -> 0.4;
                    case FRR, RR -> Double.POSITIVE_INFINITY;
                };
        return 2 * bandHertz * ratedPower / percent;
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return new Builder().ratedPower(ratedPower).min(min).max(max).cost(cost);
    }

    /** Each method sets the part of its name. Not thread-safe. */
    public static final class Builder {
        private double ratedPower;
        private double min;
        private double max;
        private Series cost = Series.ZERO;

        private Builder() {}

        public Builder ratedPower(double ratedPower) {
            this.ratedPower = ratedPower;
            return this;
        }

        public Builder min(double min) {
            this.min = min;
            return this;
        }

        public Builder max(double max) {
            this.max = max;
            return this;
        }

        public Builder cost(Series cost) {
            this.cost = cost;
            return this;
        }

        public Droop build() {
            return new Droop(ratedPower, min, max, cost);
        }
    }
}
