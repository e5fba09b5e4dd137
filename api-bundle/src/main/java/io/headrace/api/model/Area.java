package io.headrace.api.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A place where power must balance in every step.
 *
 * @param price money per MWh, or null where there is no trade
 * @param buySpread what buying costs above the price, in money per MWh
 * @param maxSale MW, infinite for no limit
 * @param maxBuy MW, infinite for no limit
 * @param load MW that must be delivered
 */
public record Area(String name, @Nullable Series price, Series buySpread, Series maxSale, Series maxBuy, Series load)
        implements Serializable {
    /** Begins an area that does not trade and has no load. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name)
                .price(price)
                .buySpread(buySpread)
                .maxSale(maxSale)
                .maxBuy(maxBuy)
                .load(load);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private @Nullable Series price;
        private Series buySpread = Series.ZERO;
        private Series maxSale = Series.UNLIMITED;
        private Series maxBuy = Series.UNLIMITED;
        private Series load = Series.ZERO;

        private Builder(String name) {
            this.name = name;
        }

        public Builder price(@Nullable Series price) {
            this.price = price;
            return this;
        }

        public Builder buySpread(Series buySpread) {
            this.buySpread = buySpread;
            return this;
        }

        public Builder maxSale(Series maxSale) {
            this.maxSale = maxSale;
            return this;
        }

        public Builder maxBuy(Series maxBuy) {
            this.maxBuy = maxBuy;
            return this;
        }

        public Builder load(Series load) {
            this.load = load;
            return this;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Area build() {
            return new Area(name, price, buySpread, maxSale, maxBuy, load);
        }
    }
}
