package io.headrace.api.model;

import java.io.Serializable;
import java.time.Duration;

/**
 * The market on which a {@link Reserve} is sold. Activation is not modelled.
 *
 * @param price money per MW and hour
 * @param maxSale MW, infinite for no limit
 * @param minSale the least MW of a sale that is not 0
 * @param period the steps that begin within one such period of the local clock sell the same MW
 */
public record ReserveSale(Series price, Series maxSale, double minSale, Duration period) implements Serializable {
    public ReserveSale {
        if (period.toSeconds() <= 0) {
            throw new IllegalArgumentException("A reserve is sold for periods of at least a second, not " + period);
        }
    }

    /** Begins a market that takes any amount, by the hour. */
    public static Builder builder(Series price) {
        return new Builder(price);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(price).maxSale(maxSale).minSale(minSale).period(period);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private Series price;
        private Series maxSale = Series.UNLIMITED;
        private double minSale;
        private Duration period = Duration.ofHours(1);

        private Builder(Series price) {
            this.price = price;
        }

        public Builder price(Series price) {
            this.price = price;
            return this;
        }

        public Builder maxSale(Series maxSale) {
            this.maxSale = maxSale;
            return this;
        }

        public Builder minSale(double minSale) {
            this.minSale = minSale;
            return this;
        }

        public Builder period(Duration period) {
            this.period = period;
            return this;
        }

        public ReserveSale build() {
            return new ReserveSale(price, maxSale, minSale, period);
        }
    }
}
