package io.headrace.api.model;

import java.io.Serializable;

/**
 * The worth of the water in one reservoir, as marginal values that fall with the volume.
 *
 * @param fromVolumes where each step begins, in Mm3, rising from 0; the last step has no upper end
 * @param marginalValues money per Mm3 within each step
 */
public record SteppedValue(Series fromVolumes, Series marginalValues) implements Serializable {
    public SteppedValue {
        if (fromVolumes.size() == 0 || fromVolumes.size() != marginalValues.size() || fromVolumes.at(0) != 0) {
            throw new IllegalArgumentException("Steps begin at volume 0, and each has one marginal value");
        }
        for (int i = 1; i < fromVolumes.size(); i++) {
            if (!(fromVolumes.at(i) > fromVolumes.at(i - 1) && marginalValues.at(i) <= marginalValues.at(i - 1))) {
                throw new IllegalArgumentException("Volumes must rise from step to step, and marginal values fall");
            }
        }
    }

    /** The same marginal value at every volume. */
    public static SteppedValue flat(double moneyPerMm3) {
        return new SteppedValue(Series.of(0), Series.of(moneyPerMm3));
    }

    /** The number of marginal values. */
    public int steps() {
        return fromVolumes.size();
    }

    /** A step's extent in Mm3, which is infinite for the last. */
    public double width(int step) {
        return step + 1 < steps() ? fromVolumes.at(step + 1) - fromVolumes.at(step) : Double.POSITIVE_INFINITY;
    }

    /** The money that a volume in Mm3 is worth. */
    public double worthOf(double volume) {
        double worth = 0;
        for (int step = 0; step < steps() && volume > fromVolumes.at(step); step++) {
            worth += marginalValues.at(step) * Math.min(volume - fromVolumes.at(step), width(step));
        }
        return worth;
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return new Builder(fromVolumes, marginalValues);
    }

    /** Changes some parts of a copy. Not thread-safe. */
    public static final class Builder {
        private Series fromVolumes;
        private Series marginalValues;

        private Builder(Series fromVolumes, Series marginalValues) {
            this.fromVolumes = fromVolumes;
            this.marginalValues = marginalValues;
        }

        public Builder fromVolumes(Series fromVolumes) {
            this.fromVolumes = fromVolumes;
            return this;
        }

        public Builder marginalValues(Series marginalValues) {
            this.marginalValues = marginalValues;
            return this;
        }

        public SteppedValue build() {
            return new SteppedValue(fromVolumes, marginalValues);
        }
    }
}
