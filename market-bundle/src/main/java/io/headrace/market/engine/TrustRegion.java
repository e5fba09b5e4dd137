package io.headrace.market.engine;

import java.util.stream.IntStream;

/** How far the next decision may lie from the best so far, after Linderoth and Wright (2003). Not thread-safe. */
final class TrustRegion {
    private static final double FIRST_RADIUS = 0.05;
    private static final double LEAST_RADIUS = 1e-7;

    private final FirstStage first;
    private double radius;
    private int setbacks;

    TrustRegion(FirstStage first, boolean used) {
        this.first = first;
        radius = used ? FIRST_RADIUS : Double.POSITIVE_INFINITY;
    }

    Box around(double[] centre, Box limits) {
        return Double.isFinite(radius) ? limits.around(centre, variable -> radius * first.span(variable)) : limits;
    }

    void widen() { radius *= 2; }

    /** Takes a step, and the share of the promised gain that it gave. */
    void update(double[] from, double[] to, double kept) {
        if (Double.isInfinite(radius)) { return; }
        double length = IntStream.range(0, from.length).mapToDouble(variable -> Math.abs(to[variable] - from[variable]) / first.span(variable)).max().orElse(0);
        if (kept > 0) {
            setbacks = 0;
            radius *= kept > 0.5 && length > 0.99 * radius ? 2 : 1;
        } else if (kept < -3 || (++setbacks >= 3 && kept < -1)) {
            setbacks = 0;
            radius = Math.max(LEAST_RADIUS, Math.min(radius, length) / Math.min(4, -kept));
        }
    }
}
