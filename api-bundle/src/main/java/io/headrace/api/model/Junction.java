package io.headrace.api.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A place under pressure where tunnels meet. It stores nothing. With an inflow it is a creek intake.
 *
 * @param inflow m3/s that reach the intake
 * @param maxInflow the most of that which gets in, infinite for no limit; the rest overflows
 * @param crest the level, in metres above sea level, at which its shaft overflows; infinite for a closed junction
 * @param spill where overflow goes
 * @param spillCost money per Mm3
 * @param spillway a name under which results also list the overflow, or null
 */
public record Junction(
        String name,
        Series inflow,
        Series maxInflow,
        double crest,
        Reach spill,
        double spillCost,
        @Nullable String spillway)
        implements Serializable {
    /** Whether water enters or leaves it other than through tunnels, plants and gates. */
    public boolean isIntake() {
        return Double.isFinite(crest) || inflow.stream().anyMatch(flow -> flow != 0);
    }

    /** Begins a closed junction with no inflow. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name)
                .inflow(inflow)
                .maxInflow(maxInflow)
                .crest(crest)
                .spill(spill)
                .spillCost(spillCost)
                .spillway(spillway);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private Series inflow = Series.ZERO;
        private Series maxInflow = Series.UNLIMITED;
        private double crest = Double.POSITIVE_INFINITY;
        private Reach spill = Reach.TO_SEA;
        private double spillCost;
        private @Nullable String spillway;

        private Builder(String name) {
            this.name = name;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder inflow(Series inflow) {
            this.inflow = inflow;
            return this;
        }

        public Builder maxInflow(Series maxInflow) {
            this.maxInflow = maxInflow;
            return this;
        }

        public Builder crest(double crest) {
            this.crest = crest;
            return this;
        }

        public Builder spill(Reach spill) {
            this.spill = spill;
            return this;
        }

        public Builder spillCost(double spillCost) {
            this.spillCost = spillCost;
            return this;
        }

        public Builder spillway(@Nullable String spillway) {
            this.spillway = spillway;
            return this;
        }

        public Junction build() {
            return new Junction(name, inflow, maxInflow, crest, spill, spillCost, spillway);
        }
    }
}
