package io.headrace.api.model;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The way that released water takes.
 *
 * @param to the receiving reservoir, junction or river, or null for the sea
 * @param delay the travel time, which need not be a whole number of steps; with a spread, the longest
 * @param pastFlow the flow before the horizon, in m3/s
 * @param spread shares of the water, adding up to 1, against their hours of travel; or null if all of it takes the delay
 * @param history in place of the past flow, m3/s against the hour (below 0) from which each held; or null
 */
public record Reach(
        @Nullable String to,
        Duration delay,
        double pastFlow,
        @Nullable Curve spread,
        @Nullable Curve history) implements Serializable {
    public static final Reach TO_SEA = new Reach(null, Duration.ZERO, 0);

    public Reach(@Nullable String to, Duration delay, double pastFlow) {
        this(to, delay, pastFlow, null, null);
    }

    /** The way into a reservoir, a junction or a river, with no delay. */
    public static Reach into(String reservoir) {
        return new Reach(reservoir, Duration.ZERO, 0);
    }

    /** The same way with no water on it at the start. */
    public Reach dry() {
        return toBuilder().pastFlow(0).history(null).build();
    }

    /** Begins with the way to the sea. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder().to(to).delay(delay).pastFlow(pastFlow).spread(spread).history(history);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private @Nullable String to;
        private Duration delay = Duration.ZERO;
        private double pastFlow;
        private @Nullable Curve spread;
        private @Nullable Curve history;

        private Builder() {}

        public Builder to(@Nullable String to) {
            this.to = to;
            return this;
        }

        public Builder delay(Duration delay) {
            this.delay = delay;
            return this;
        }

        public Builder pastFlow(double pastFlow) {
            this.pastFlow = pastFlow;
            return this;
        }

        public Builder spread(@Nullable Curve spread) {
            this.spread = spread;
            return this;
        }

        public Builder history(@Nullable Curve history) {
            this.history = history;
            return this;
        }

        public Reach build() {
            return new Reach(to, delay, pastFlow, spread, history);
        }
    }
}
