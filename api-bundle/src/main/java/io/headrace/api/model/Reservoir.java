package io.headrace.api.model;

import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A store of water. Its limits hold at the end of each step.
 *
 * @param maxVolume Mm3
 * @param startVolume Mm3
 * @param minVolume Mm3
 * @param minEndVolume Mm3 at the end of the horizon
 * @param inflow the local inflow, in m3/s
 * @param levels metres above sea level against Mm3, or null where no head depends on this reservoir
 * @param spill where spilled water goes
 * @param spillCost money per Mm3
 * @param endValue the worth of the water left at the end, unless water values replace it
 * @param overflow the m3/s that spill against its level, which may then rise above the largest volume; or null to spill at will
 * @param spillway a name under which results also list the spill, or null
 * @param energyValue in place of the end value, money per MWh that the next plant down can make of the water; or null
 * @param spillsOnlyWhenFull whether it may spill only in steps that it ends full
 * @param unstated what was left at its default, so that a 0 that was meant can be told from one that was forgotten
 */
public record Reservoir(
        String name,
        double maxVolume,
        double startVolume,
        Series minVolume,
        double minEndVolume,
        Series inflow,
        @Nullable Curve levels,
        Reach spill,
        double spillCost,
        SteppedValue endValue,
        @Nullable Curve overflow,
        @Nullable String spillway,
        @Nullable Double energyValue,
        boolean spillsOnlyWhenFull,
        Set<Default> unstated)
        implements Serializable {
    public Reservoir {
        unstated = Set.copyOf(unstated);
    }

    /** What has a default that may hide a slip. */
    public enum Default {
        INFLOW,
        END_VALUE,
        SPILL_RULE
    }

    public Reservoir(
            String name,
            double maxVolume,
            double startVolume,
            Series minVolume,
            double minEndVolume,
            Series inflow,
            @Nullable Curve levels,
            Reach spill,
            double spillCost,
            SteppedValue endValue,
            @Nullable Curve overflow,
            @Nullable String spillway,
            @Nullable Double energyValue) {
        this(
                name,
                maxVolume,
                startVolume,
                minVolume,
                minEndVolume,
                inflow,
                levels,
                spill,
                spillCost,
                endValue,
                overflow,
                spillway,
                energyValue,
                false,
                Set.of());
    }

    public Reservoir(
            String name,
            double maxVolume,
            double startVolume,
            Series minVolume,
            double minEndVolume,
            Series inflow,
            @Nullable Curve levels,
            Reach spill,
            double spillCost,
            SteppedValue endValue) {
        this(
                name,
                maxVolume,
                startVolume,
                minVolume,
                minEndVolume,
                inflow,
                levels,
                spill,
                spillCost,
                endValue,
                null,
                null,
                null);
    }

    /** Begins a reservoir with no inflow and no end value, which spills into the sea. The volumes are in Mm3. */
    public static Builder builder(String name, double maxVolume, double startVolume) {
        return new Builder(name, maxVolume, startVolume);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, maxVolume, startVolume)
                .minVolume(minVolume)
                .minEndVolume(minEndVolume)
                .inflow(inflow)
                .levels(levels)
                .spill(spill)
                .spillCost(spillCost)
                .endValue(endValue)
                .overflow(overflow)
                .spillway(spillway)
                .energyValue(energyValue)
                .spillsOnlyWhenFull(spillsOnlyWhenFull)
                .unstated(unstated);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private double maxVolume;
        private double startVolume;
        private Series minVolume = Series.ZERO;
        private double minEndVolume;
        private Series inflow = Series.ZERO;
        private @Nullable Curve levels;
        private Reach spill = Reach.TO_SEA;
        private double spillCost;
        private SteppedValue endValue = SteppedValue.flat(0);
        private @Nullable Curve overflow;
        private @Nullable String spillway;
        private @Nullable Double energyValue;
        private boolean spillsOnlyWhenFull;
        private Set<Default> unstated = Set.of();

        private Builder(String name, double maxVolume, double startVolume) {
            this.name = name;
            this.maxVolume = maxVolume;
            this.startVolume = startVolume;
        }

        public Builder startVolume(double startVolume) {
            this.startVolume = startVolume;
            return this;
        }

        public Builder minVolume(Series minVolume) {
            this.minVolume = minVolume;
            return this;
        }

        public Builder minEndVolume(double minEndVolume) {
            this.minEndVolume = minEndVolume;
            return this;
        }

        public Builder inflow(Series inflow) {
            this.inflow = inflow;
            return this;
        }

        public Builder levels(@Nullable Curve levels) {
            this.levels = levels;
            return this;
        }

        public Builder spill(Reach spill) {
            this.spill = spill;
            return this;
        }

        public Builder spillCost(double spillCost) {
            this.spillCost = spillCost;
            return this;
        }

        public Builder endValue(SteppedValue endValue) {
            this.endValue = endValue;
            return this;
        }

        public Builder overflow(@Nullable Curve overflow) {
            this.overflow = overflow;
            return this;
        }

        public Builder spillway(@Nullable String spillway) {
            this.spillway = spillway;
            return this;
        }

        public Builder energyValue(@Nullable Double energyValue) {
            this.energyValue = energyValue;
            return this;
        }

        public Builder spillsOnlyWhenFull(boolean spillsOnlyWhenFull) {
            this.spillsOnlyWhenFull = spillsOnlyWhenFull;
            return this;
        }

        public Builder unstated(Set<Default> unstated) {
            this.unstated = unstated;
            return this;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder maxVolume(double maxVolume) {
            this.maxVolume = maxVolume;
            return this;
        }

        public Reservoir build() {
            return new Reservoir(
                    name,
                    maxVolume,
                    startVolume,
                    minVolume,
                    minEndVolume,
                    inflow,
                    levels,
                    spill,
                    spillCost,
                    endValue,
                    overflow,
                    spillway,
                    energyValue,
                    spillsOnlyWhenFull,
                    unstated);
        }
    }
}
