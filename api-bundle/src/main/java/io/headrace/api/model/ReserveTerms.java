package io.headrace.api.model;

import java.io.Serializable;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What one unit owes and pays for its share of one {@link Reserve}.
 *
 * @param obligation the MW that the unit itself must hold, which count towards the reserve's obligation
 * @param cost money per MW held and hour
 * @param minPower the MW down to which the reserve may drive the running unit, in place of its own limits; or null
 * @param maxPower the same upwards. For a pump, both are MW taken
 * @param riseCost money per MW by which the share grows from the step before
 * @param fallCost the same for one that shrinks
 */
public record ReserveTerms(
        Series obligation,
        Series cost,
        @Nullable Series minPower,
        @Nullable Series maxPower,
        Series riseCost,
        Series fallCost)
        implements Serializable {
    /** Those of a unit that has none. */
    public static final ReserveTerms NONE = builder().build();

    /** Whether it costs money to change the share. */
    public boolean hasChangeCosts() {
        return DoubleStream.concat(riseCost.stream(), fallCost.stream()).anyMatch(money -> money > 0);
    }

    /** Begins terms that ask nothing. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder()
                .obligation(obligation)
                .cost(cost)
                .minPower(minPower)
                .maxPower(maxPower)
                .riseCost(riseCost)
                .fallCost(fallCost);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private Series obligation = Series.ZERO;
        private Series cost = Series.ZERO;
        private @Nullable Series minPower;
        private @Nullable Series maxPower;
        private Series riseCost = Series.ZERO;
        private Series fallCost = Series.ZERO;

        private Builder() {}

        public Builder obligation(Series obligation) {
            this.obligation = obligation;
            return this;
        }

        public Builder cost(Series cost) {
            this.cost = cost;
            return this;
        }

        public Builder minPower(@Nullable Series minPower) {
            this.minPower = minPower;
            return this;
        }

        public Builder maxPower(@Nullable Series maxPower) {
            this.maxPower = maxPower;
            return this;
        }

        public Builder riseCost(Series riseCost) {
            this.riseCost = riseCost;
            return this;
        }

        public Builder fallCost(Series fallCost) {
            this.fallCost = fallCost;
            return this;
        }

        public ReserveTerms build() {
            return new ReserveTerms(obligation, cost, minPower, maxPower, riseCost, fallCost);
        }
    }
}
