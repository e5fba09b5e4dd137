package io.headrace.api.model;

import java.io.Serializable;

/**
 * An amount that can be traded at one price.
 *
 * @param power the most MW
 * @param price money per MWh
 */
public record PriceStep(Series power, Series price) implements Serializable {

    /** Begins a step. */
    public static Builder builder(Series power, Series price) {
        return new Builder(power, price);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(power, price);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private Series power;
        private Series price;

        private Builder(Series power, Series price) {
            this.power = power;
            this.price = price;
        }

        public Builder power(Series power) {
            this.power = power;
            return this;
        }

        public Builder price(Series price) {
            this.price = price;
            return this;
        }

        public PriceStep build() {
            return new PriceStep(power, price);
        }
    }
}
