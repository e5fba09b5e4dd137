package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A gate whose opening the plan decides. An opening is from 0 for shut to 1.
 *
 * @param openings rising: its positions, or the two ends of its range
 * @param continuous whether it can stand anywhere between the first and the last
 * @param adjustmentCost money for a change of the opening by 1, which only fixed positions can have
 * @param initialOpening the opening before the start, or null to make the first one free
 * @param active above 0 in the steps in which the plan sets it. In the others, the tunnel's given opening holds
 */
public record TunnelGate(
        List<Double> openings,
        boolean continuous,
        Series adjustmentCost,
        @Nullable Double initialOpening,
        Series active)
        implements Serializable {
    public TunnelGate {
        openings = openings.stream().sorted().distinct().toList();
        if (openings.size() < 2 || openings.get(0) < 0 || !(openings.get(openings.size() - 1) <= 1)) {
            throw new IllegalArgumentException("A gate needs at least two openings from 0 to 1, not " + openings);
        }
        if (continuous && adjustmentCost.stream().anyMatch(cost -> cost != 0)) {
            throw new IllegalArgumentException("Only a gate with fixed positions can have an adjustment cost");
        }
    }

    public double narrowest() {
        return openings.get(0);
    }

    public double widest() {
        return openings.get(openings.size() - 1);
    }

    /** Begins a gate with fixed positions, which costs nothing to move. */
    public static Builder builder(List<Double> openings) {
        return new Builder(openings);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(openings)
                .continuous(continuous)
                .adjustmentCost(adjustmentCost)
                .initialOpening(initialOpening)
                .active(active);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private List<Double> openings;
        private boolean continuous;
        private Series adjustmentCost = Series.ZERO;
        private @Nullable Double initialOpening;
        private Series active = Series.constant(1);

        private Builder(List<Double> openings) {
            this.openings = openings;
        }

        public Builder openings(List<Double> openings) {
            this.openings = openings;
            return this;
        }

        public Builder continuous(boolean continuous) {
            this.continuous = continuous;
            return this;
        }

        public Builder adjustmentCost(Series adjustmentCost) {
            this.adjustmentCost = adjustmentCost;
            return this;
        }

        public Builder initialOpening(@Nullable Double initialOpening) {
            this.initialOpening = initialOpening;
            return this;
        }

        public Builder active(Series active) {
            this.active = active;
            return this;
        }

        public TunnelGate build() {
            return new TunnelGate(openings, continuous, adjustmentCost, initialOpening, active);
        }
    }
}
