package io.headrace.api.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Units with their true physics.
 *
 * @param outletLevel the lowest tailwater level, in metres above sea level
 * @param mainLoss the loss factor of the tunnel that all units share, in s2/m5
 * @param intakeLoss metres lost against the turbines' m3/s, or null
 * @param tailraceLoss the same below the plant, or null
 * @param energyFactor the MWh per Mm3 at which energy values are converted, or null to take them from the units
 */
public record Station(
        double outletLevel,
        double mainLoss,
        List<Penstock> penstocks,
        List<Unit> units,
        @Nullable Curve intakeLoss,
        @Nullable Curve tailraceLoss,
        @Nullable Double energyFactor)
        implements Generation {
    public Station {
        penstocks = List.copyOf(penstocks);
        units = List.copyOf(units);
    }

    public Station(double outletLevel, double mainLoss, List<Penstock> penstocks, List<Unit> units) {
        this(outletLevel, mainLoss, penstocks, units, null, null, null);
    }

    @Override
    public double maxDischarge() {
        return units.stream()
                .filter(unit -> !unit.pump())
                .mapToDouble(Unit::maxDischarge)
                .sum();
    }

    /** Begins a station with no losses. */
    public static Builder builder(double outletLevel, List<Unit> units) {
        return new Builder(outletLevel, units);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(outletLevel, units)
                .mainLoss(mainLoss)
                .penstocks(penstocks)
                .intakeLoss(intakeLoss)
                .tailraceLoss(tailraceLoss)
                .energyFactor(energyFactor);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private double outletLevel;
        private double mainLoss;
        private List<Penstock> penstocks = List.of();
        private List<Unit> units;
        private @Nullable Curve intakeLoss;
        private @Nullable Curve tailraceLoss;
        private @Nullable Double energyFactor;

        private Builder(double outletLevel, List<Unit> units) {
            this.outletLevel = outletLevel;
            this.units = units;
        }

        public Builder outletLevel(double outletLevel) {
            this.outletLevel = outletLevel;
            return this;
        }

        public Builder mainLoss(double mainLoss) {
            this.mainLoss = mainLoss;
            return this;
        }

        public Builder penstocks(List<Penstock> penstocks) {
            this.penstocks = penstocks;
            return this;
        }

        public Builder units(List<Unit> units) {
            this.units = units;
            return this;
        }

        public Builder intakeLoss(@Nullable Curve intakeLoss) {
            this.intakeLoss = intakeLoss;
            return this;
        }

        public Builder tailraceLoss(@Nullable Curve tailraceLoss) {
            this.tailraceLoss = tailraceLoss;
            return this;
        }

        public Builder energyFactor(@Nullable Double energyFactor) {
            this.energyFactor = energyFactor;
            return this;
        }

        public Station build() {
            return new Station(outletLevel, mainLoss, penstocks, units, intakeLoss, tailraceLoss, energyFactor);
        }
    }
}
