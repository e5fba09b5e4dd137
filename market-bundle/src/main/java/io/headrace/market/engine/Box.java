package io.headrace.market.engine;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Bounds on each variable of a decision. */
record Box(double[] lower, double[] upper) {
    Box atMost(int variable, double value) {
        double[] lowered = upper.clone();
        lowered[variable] = value;
        return new Box(lower, lowered);
    }

    Box atLeast(int variable, double value) {
        double[] raised = lower.clone();
        raised[variable] = value;
        return new Box(raised, upper);
    }

    boolean contains(double[] point) {
        return IntStream.range(0, point.length)
                .allMatch(index -> point[index] >= lower[index] && point[index] <= upper[index]);
    }

    /** The part of it within some distance of a point, for each variable. */
    Box around(double[] centre, IntToDoubleFunction distance) {
        Box near = new Box(lower.clone(), upper.clone());
        Arrays.setAll(near.lower, index -> Math.max(lower[index], centre[index] - distance.applyAsDouble(index)));
        Arrays.setAll(near.upper, index -> Math.min(upper[index], centre[index] + distance.applyAsDouble(index)));
        return near;
    }

    boolean isAll(Box whole) {
        return Arrays.equals(lower, whole.lower) && Arrays.equals(upper, whole.upper);
    }
}
