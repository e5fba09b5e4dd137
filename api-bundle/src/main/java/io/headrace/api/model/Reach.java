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

    public static Reach into(String reservoir) {
        return new Reach(reservoir, Duration.ZERO, 0);
    }

    /** The same way with no water on it at the start. */
    public Reach dry() {
        return new Reach(to, delay, 0, spread, null);
    }
}
