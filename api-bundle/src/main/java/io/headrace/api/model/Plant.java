package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;

/**
 * A hydropower plant.
 *
 * @param from the reservoir or junction that feeds it
 * @param area the area that takes its power
 * @param generation its curve or its units
 * @param tailrace where its discharge goes
 * @param minDischarge m3/s
 * @param releaseThreshold it may discharge in a step only if its reservoir ends the step with this many Mm3
 * @param marginalLoss the grid's loss rate, which it pays times the price on what it makes, and is paid on what it pumps
 */
public record Plant(
        String name,
        String from,
        String area,
        Generation generation,
        Reach tailrace,
        Series minDischarge,
        Series releaseThreshold,
        Series marginalLoss)
        implements Serializable {
    /** A plant with no marginal loss. */
    public Plant(
            String name,
            String from,
            String area,
            Generation generation,
            Reach tailrace,
            Series minDischarge,
            Series releaseThreshold) {
        this(name, from, area, generation, tailrace, minDischarge, releaseThreshold, Series.ZERO);
    }

    /** Begins a plant that discharges into the sea, with no least flow and no threshold. */
    public static Builder builder(String name, String from, String area, Generation generation) {
        return new Builder(name, from, area, generation);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, from, area, generation)
                .tailrace(tailrace)
                .minDischarge(minDischarge)
                .releaseThreshold(releaseThreshold)
                .marginalLoss(marginalLoss);
    }

    /** Whether a release threshold holds in any step. */
    public boolean hasReleaseThreshold() {
        return releaseThreshold.stream().anyMatch(volume -> volume > 0);
    }

    /** The plant's units, of which a plant with a curve has none. */
    public List<Unit> units() {
        return generation instanceof Station station ? station.units() : List.of();
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private String from;
        private String area;
        private Generation generation;
        private Reach tailrace = Reach.TO_SEA;
        private Series minDischarge = Series.ZERO;
        private Series releaseThreshold = Series.ZERO;
        private Series marginalLoss = Series.ZERO;

        private Builder(String name, String from, String area, Generation generation) {
            this.name = name;
            this.from = from;
            this.area = area;
            this.generation = generation;
        }

        public Builder tailrace(Reach tailrace) {
            this.tailrace = tailrace;
            return this;
        }

        public Builder minDischarge(Series minDischarge) {
            this.minDischarge = minDischarge;
            return this;
        }

        public Builder releaseThreshold(Series releaseThreshold) {
            this.releaseThreshold = releaseThreshold;
            return this;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder from(String from) {
            this.from = from;
            return this;
        }

        public Builder area(String area) {
            this.area = area;
            return this;
        }

        public Builder generation(Generation generation) {
            this.generation = generation;
            return this;
        }

        public Builder marginalLoss(Series marginalLoss) {
            this.marginalLoss = marginalLoss;
            return this;
        }

        public Plant build() {
            return new Plant(name, from, area, generation, tailrace, minDischarge, releaseThreshold, marginalLoss);
        }
    }
}
