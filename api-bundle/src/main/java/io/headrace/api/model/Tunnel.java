package io.headrace.api.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A waterway whose flow, in either direction, follows the levels at its ends.
 *
 * @param from a reservoir or a junction
 * @param to a reservoir, a junction or a river, or null for the sea
 * @param loss metres of head lost per squared m3/s (s2/m5)
 * @param opening from 0 for shut to 1; the loss factor is divided by it
 * @param fromMouth the level of its mouth in the reservoir that it leaves, or minus infinity for one always under water
 * @param toMouth the same at the other end; it must be finite at a river or the sea
 * @param gate what lets the plan decide the opening, or null. Where it does, the given opening should be the gate's widest
 */
public record Tunnel(
        String name,
        String from,
        @Nullable String to,
        double loss,
        Series opening,
        double fromMouth,
        double toMouth,
        @Nullable TunnelGate gate)
        implements Serializable {

    /** A tunnel whose opening is given. */
    public Tunnel(
            String name,
            String from,
            @Nullable String to,
            double loss,
            Series opening,
            double fromMouth,
            double toMouth) {
        this(name, from, to, loss, opening, fromMouth, toMouth, null);
    }

    /** Begins a tunnel that is fully open, with both mouths under water. The loss is in s2/m5. */
    public static Builder builder(String name, String from, double loss) {
        return new Builder(name, from, loss);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, from, loss)
                .to(to)
                .opening(opening)
                .fromMouth(fromMouth)
                .toMouth(toMouth)
                .gate(gate);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private String from;
        private @Nullable String to;
        private double loss;
        private Series opening = Series.constant(1);
        private double fromMouth = Double.NEGATIVE_INFINITY;
        private double toMouth = Double.NEGATIVE_INFINITY;
        private @Nullable TunnelGate gate;

        private Builder(String name, String from, double loss) {
            this.name = name;
            this.from = from;
            this.loss = loss;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder from(String from) {
            this.from = from;
            return this;
        }

        public Builder to(@Nullable String to) {
            this.to = to;
            return this;
        }

        public Builder loss(double loss) {
            this.loss = loss;
            return this;
        }

        public Builder opening(Series opening) {
            this.opening = opening;
            return this;
        }

        public Builder fromMouth(double fromMouth) {
            this.fromMouth = fromMouth;
            return this;
        }

        public Builder toMouth(double toMouth) {
            this.toMouth = toMouth;
            return this;
        }

        public Builder gate(@Nullable TunnelGate gate) {
            this.gate = gate;
            return this;
        }

        public Tunnel build() {
            return new Tunnel(name, from, to, loss, opening, fromMouth, toMouth, gate);
        }
    }
}
