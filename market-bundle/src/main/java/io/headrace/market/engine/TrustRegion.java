package io.headrace.market.engine;

import java.util.stream.IntStream;

/** How far the next decision may lie from the best so far, after Linderoth and Wright (2003). Not thread-safe. */
final class TrustRegion {
    private static final double FIRST_RADIUS = 0.05;
    private static final double SHRINK = 0.6;
    private static final double LEAST_RADIUS = 1e-7;

    private final FirstStage first;
    private double radius;

    TrustRegion(FirstStage first, boolean used) {
        this.first = first;
        radius = used ? FIRST_RADIUS : Double.POSITIVE_INFINITY;
    }

    DecisionBounds around(double[] centre, DecisionBounds limits) {
        return limits.around(centre, variable -> radius * first.span(variable));
    }

    /** For a point that branching has put outside the limits, so that its whole numbers must be free to follow. */
    DecisionBounds near(double[] point, DecisionBounds limits) {
        return limits.around(
                point,
                variable -> first.isInteger(variable) ? Double.POSITIVE_INFINITY : radius * first.span(variable));
    }

    void widen() {
        radius *= 2;
    }

    /** Takes a step, and the objective that the cuts promised for it. */
    void update(EvaluatedDecision from, EvaluatedDecision to, double promised) {
        double kept = (to.objective() - from.objective()) / (promised - from.objective());
        double length = IntStream.range(0, first.size())
                .mapToDouble(variable ->
                        Math.abs(to.decision()[variable] - from.decision()[variable]) / first.span(variable))
                .max()
                .orElse(0);
        if (kept > 0.5 && length > 0.99 * radius) {
            widen();
        } else if (kept < 0 && Double.isFinite(radius)) {
            radius = Math.max(LEAST_RADIUS, Math.min(radius, length) * (kept < -3 ? SHRINK * SHRINK : SHRINK));
        }
    }
}
