package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Headroom that some generating units must keep between them, or may sell.
 *
 * @param up whether it is room to produce more, or less
 * @param obligation MW
 * @param penalty money per MW that is lacking and per hour, or null for a hard limit
 * @param maxPerUnit the most MW that a unit may give, by name; no limit for one that is left out
 * @param symmetric whether each unit holds the same MW in the other direction too
 * @param standing whether a unit that stands, and could start, may hold it. A provider that leaves this unused errs on the safe side
 * @param minPerUnit the least MW that a unit gives if it gives any, by name
 * @param sale the market for what is held beyond the obligation, or null for none
 */
public record Reserve(
        String name,
        Kind kind,
        boolean up,
        List<String> units,
        Series obligation,
        @Nullable Series penalty,
        Map<String, Series> maxPerUnit,
        boolean symmetric,
        boolean standing,
        Map<String, Series> minPerUnit,
        @Nullable ReserveSale sale)
        implements Serializable {
    public Reserve {
        units = List.copyOf(units);
        maxPerUnit = Map.copyOf(maxPerUnit);
        minPerUnit = Map.copyOf(minPerUnit);
        if (standing && (symmetric || !up)) {
            throw new IllegalArgumentException("Reserve " + name + " cannot go down on a unit that stands");
        }
    }

    /** An obligation in one direction, on running units. */
    public Reserve(
            String name,
            Kind kind,
            boolean up,
            List<String> units,
            Series obligation,
            @Nullable Series penalty,
            Map<String, Series> maxPerUnit) {
        this(name, kind, up, units, obligation, penalty, maxPerUnit, false, false, Map.of(), null);
    }

    /** Whether it takes a unit's room to produce more, or else its room to produce less. */
    public boolean takesRoom(boolean upwards) {
        return symmetric || up == upwards;
    }

    /** The most MW that can be sold in a step, which is 0 where it has no price above 0. */
    public double saleLimitAt(int step) {
        return sale != null && sale.price().at(step) > 0 ? sale.maxSale().at(step) : 0;
    }

    /** The most MW that are of use in a step: the obligation, and all that can be sold. */
    public double demandAt(int step) {
        return obligation.at(step) + saleLimitAt(step);
    }

    /** The product. All kinds in one direction share a unit's headroom. */
    public enum Kind {
        FCR_N,
        FCR_D,
        FRR,
        RR;

        /** As in a study. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Begins a hard obligation, with no limit on what one unit may give. */
    public static Builder builder(String name, Kind kind, boolean up, List<String> units, Series obligation) {
        return new Builder(name, kind, up, units, obligation);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, kind, up, units, obligation)
                .penalty(penalty)
                .maxPerUnit(maxPerUnit)
                .symmetric(symmetric)
                .standing(standing)
                .minPerUnit(minPerUnit)
                .sale(sale);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private Kind kind;
        private boolean up;
        private List<String> units;
        private Series obligation;
        private @Nullable Series penalty;
        private Map<String, Series> maxPerUnit = Map.of();
        private boolean symmetric;
        private boolean standing;
        private Map<String, Series> minPerUnit = Map.of();
        private @Nullable ReserveSale sale;

        private Builder(String name, Kind kind, boolean up, List<String> units, Series obligation) {
            this.name = name;
            this.kind = kind;
            this.up = up;
            this.units = units;
            this.obligation = obligation;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder kind(Kind kind) {
            this.kind = kind;
            return this;
        }

        public Builder up(boolean up) {
            this.up = up;
            return this;
        }

        public Builder units(List<String> units) {
            this.units = units;
            return this;
        }

        public Builder obligation(Series obligation) {
            this.obligation = obligation;
            return this;
        }

        public Builder penalty(@Nullable Series penalty) {
            this.penalty = penalty;
            return this;
        }

        public Builder maxPerUnit(Map<String, Series> maxPerUnit) {
            this.maxPerUnit = maxPerUnit;
            return this;
        }

        public Builder symmetric(boolean symmetric) {
            this.symmetric = symmetric;
            return this;
        }

        public Builder standing(boolean standing) {
            this.standing = standing;
            return this;
        }

        public Builder minPerUnit(Map<String, Series> minPerUnit) {
            this.minPerUnit = minPerUnit;
            return this;
        }

        public Builder sale(@Nullable ReserveSale sale) {
            this.sale = sale;
            return this;
        }

        public Reserve build() {
            return new Reserve(
                    name, kind, up, units, obligation, penalty, maxPerUnit, symmetric, standing, minPerUnit, sale);
        }
    }
}
