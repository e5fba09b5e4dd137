package io.headrace.market.engine;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Bounds on each variable of a decision. */
record Box(double[] lower, double[] upper) {
    Box fixing(int[] variables, double[] decision) {
        Box fixed = new Box(lower.clone(), upper.clone());
        for (int variable : variables) {
            fixed.lower[variable] = decision[variable];
            fixed.upper[variable] = decision[variable];
        }
        return fixed;
    }

    /** The part of it within some distance of a point, for each variable. */
    Box around(double[] centre, IntToDoubleFunction distance) {
        Box near = new Box(lower.clone(), upper.clone());
        Arrays.setAll(near.lower, index -> Math.max(lower[index], centre[index] - distance.applyAsDouble(index)));
        Arrays.setAll(near.upper, index -> Math.min(upper[index], centre[index] + distance.applyAsDouble(index)));
        return near;
    }

    boolean isAll(Box whole) { return Arrays.equals(lower, whole.lower) && Arrays.equals(upper, whole.upper); }
}
