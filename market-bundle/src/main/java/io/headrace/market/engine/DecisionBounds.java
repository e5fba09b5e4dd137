package io.headrace.market.engine;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Bounds on each variable of a decision. */
record DecisionBounds(double[] lower, double[] upper) {
    DecisionBounds atMost(int variable, double value) {
        double[] lowered = upper.clone();
        lowered[variable] = value;
        return new DecisionBounds(lower, lowered);
    }

    DecisionBounds atLeast(int variable, double value) {
        double[] raised = lower.clone();
        raised[variable] = value;
        return new DecisionBounds(raised, upper);
    }

    boolean contains(double[] point) {
        return IntStream.range(0, point.length)
                .allMatch(index -> point[index] >= lower[index] && point[index] <= upper[index]);
    }

    /** The part of it within some distance of a point, for each variable. */
    DecisionBounds around(double[] centre, IntToDoubleFunction distance) {
        DecisionBounds near = new DecisionBounds(lower.clone(), upper.clone());
        Arrays.setAll(near.lower, index -> Math.max(lower[index], centre[index] - distance.applyAsDouble(index)));
        Arrays.setAll(near.upper, index -> Math.min(upper[index], centre[index] + distance.applyAsDouble(index)));
        return near;
    }

    boolean isAll(DecisionBounds whole) {
        return Arrays.equals(lower, whole.lower) && Arrays.equals(upper, whole.upper);
    }
}
