package io.headrace.market.engine;

import java.util.Arrays;

/** An affine function of the decision. */
public record Plane(double intercept, double[] slopes) {
    /** A smaller slope is the solver's rounding. Left in, it would be dropped without the intercept making up for it. */
    private static final double LEAST_SLOPE = 1e-8;

    static Plane through(double[] point, double value, double[] slopes) {
        double[] cleaned = Arrays.stream(slopes)
                .map(slope -> Math.abs(slope) < LEAST_SLOPE ? 0 : slope)
                .toArray();
        return new Plane(value - new Plane(0, cleaned).at(point), cleaned);
    }

    public double at(double[] point) {
        double rise = 0;
        for (int index = 0; index < slopes.length; index++) {
            rise += slopes[index] * point[index];
        }
        return intercept + rise;
    }
}
