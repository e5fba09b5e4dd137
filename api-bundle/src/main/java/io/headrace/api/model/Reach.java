package io.headrace.api.model;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The way that released water takes.
 *
 * @param to the receiving reservoir, or null for the sea
 * @param delay the travel time, which need not be a whole number of steps
 * @param pastFlow the flow before the horizon, in m3/s
 */
public record Reach(@Nullable String to, Duration delay, double pastFlow) implements Serializable {
    public static final Reach TO_SEA = new Reach(null, Duration.ZERO, 0);

    public static Reach into(String reservoir) {
        return new Reach(reservoir, Duration.ZERO, 0);
    }
}
