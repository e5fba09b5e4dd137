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
 * @param position MW that are sold already, or if negative bought. It is NaN in a step that trades freely, and null if all do
 * @param imbalancePenalty the fee for each MWh delivered above or below the position, as a share of the price's size
 */
public record Area(
        String name,
        @Nullable Series price,
        Series buySpread,
        Series maxSale,
        Series maxBuy,
        Series load,
        @Nullable Series position,
        Series imbalancePenalty)
        implements Serializable {

    /** An area with no position. */
    public Area(String name, @Nullable Series price, Series buySpread, Series maxSale, Series maxBuy, Series load) {
        this(name, price, buySpread, maxSale, maxBuy, load, null, Series.ZERO);
    }

    /** The {@link #position} in a step, which is NaN if there is none. */
    public double positionAt(int step) {
        return position == null ? Double.NaN : position.at(step);
    }

    /** Whether some step has a {@link #position}. */
    public boolean hasPosition() {
        return position != null && !position.stream().allMatch(Double::isNaN);
    }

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
                .load(load)
                .position(position)
                .imbalancePenalty(imbalancePenalty);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private @Nullable Series price;
        private Series buySpread = Series.ZERO;
        private Series maxSale = Series.UNLIMITED;
        private Series maxBuy = Series.UNLIMITED;
        private Series load = Series.ZERO;
        private @Nullable Series position;
        private Series imbalancePenalty = Series.ZERO;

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

        public Builder position(@Nullable Series position) {
            this.position = position;
            return this;
        }

        public Builder imbalancePenalty(Series imbalancePenalty) {
            this.imbalancePenalty = imbalancePenalty;
            return this;
        }

        public Area build() {
            return new Area(name, price, buySpread, maxSale, maxBuy, load, position, imbalancePenalty);
        }
    }
}
