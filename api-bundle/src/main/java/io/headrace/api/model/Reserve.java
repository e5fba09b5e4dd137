package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Headroom that some units must keep between them, or may sell.
 *
 * @param up whether it is room to produce more or pump less, or the other way
 * @param obligation MW
 * @param penalty money per MW that is lacking and per hour, or null for a hard limit
 * @param maxPerUnit the most MW that a unit may give, by name; no limit for one that is left out
 * @param symmetric whether each unit holds the same MW in the other direction too
 * @param standing whether a turbine that stands and could start may hold it upwards, or such a pump downwards. A provider that leaves this unused errs on the safe side
 * @param minPerUnit the least MW that a unit gives if it gives any, by name
 * @param sale the market for what is held beyond the obligation, or null for none
 * @param perUnit the terms of single units, by name
 * @param unitPenalty money per MW and hour that a unit lacks of its own obligation, or null to take the penalty
 * @param limits on what groups of units hold of it and of others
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
        @Nullable ReserveSale sale,
        Map<String, ReserveTerms> perUnit,
        @Nullable Series unitPenalty,
        List<ReserveLimit> limits)
        implements Serializable {
    public Reserve {
        units = List.copyOf(units);
        maxPerUnit = Map.copyOf(maxPerUnit);
        minPerUnit = Map.copyOf(minPerUnit);
        perUnit = Map.copyOf(perUnit);
        limits = List.copyOf(limits);
        if (standing && symmetric) {
            throw new IllegalArgumentException("Reserve " + name + " cannot go both ways on a unit that stands");
        }
    }

    /** A reserve whose units have no terms of their own. */
    public Reserve(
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
            @Nullable ReserveSale sale) {
        this(
                name,
                kind,
                up,
                units,
                obligation,
                penalty,
                maxPerUnit,
                symmetric,
                standing,
                minPerUnit,
                sale,
                Map.of(),
                null,
                List.of());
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

    /** The terms of one of its units. */
    public ReserveTerms termsOf(String unit) {
        return perUnit.getOrDefault(unit, ReserveTerms.NONE);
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
                .sale(sale)
                .perUnit(perUnit)
                .unitPenalty(unitPenalty)
                .limits(limits);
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
        private Map<String, ReserveTerms> perUnit = Map.of();
        private @Nullable Series unitPenalty;
        private List<ReserveLimit> limits = List.of();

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

        public Builder perUnit(Map<String, ReserveTerms> perUnit) {
            this.perUnit = perUnit;
            return this;
        }

        public Builder unitPenalty(@Nullable Series unitPenalty) {
            this.unitPenalty = unitPenalty;
            return this;
        }

        public Builder limits(List<ReserveLimit> limits) {
            this.limits = limits;
            return this;
        }

        public Reserve build() {
            return new Reserve(
                    name,
                    kind,
                    up,
                    units,
                    obligation,
                    penalty,
                    maxPerUnit,
                    symmetric,
                    standing,
                    minPerUnit,
                    sale,
                    perUnit,
                    unitPenalty,
                    limits);
        }
    }
}
