package io.headrace.api.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An open reach. It passes on all that flows into it.
 *
 * @param from a reservoir that releases into it, or null
 * @param flowCurve m3/s against that reservoir's level, or null if the release is decided
 * @param inflow the local m3/s at its upper end
 * @param outlet where its water goes, and when
 */
public record River(
        String name, @Nullable String from, @Nullable Curve flowCurve, Series inflow, Reach outlet)
        implements Serializable {
    /** Begins a river with no inflow of its own, which runs into the sea. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name).from(from).flowCurve(flowCurve).inflow(inflow).outlet(outlet);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private @Nullable String from;
        private @Nullable Curve flowCurve;
        private Series inflow = Series.ZERO;
        private Reach outlet = Reach.TO_SEA;

        private Builder(String name) {
            this.name = name;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder from(@Nullable String from) {
            this.from = from;
            return this;
        }

        public Builder flowCurve(@Nullable Curve flowCurve) {
            this.flowCurve = flowCurve;
            return this;
        }

        public Builder inflow(Series inflow) {
            this.inflow = inflow;
            return this;
        }

        public Builder outlet(Reach outlet) {
            this.outlet = outlet;
            return this;
        }

        public River build() {
            return new River(name, from, flowCurve, inflow, outlet);
        }
    }
}
