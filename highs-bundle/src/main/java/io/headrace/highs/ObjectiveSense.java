package io.headrace.highs;

import java.util.Arrays;

/** HiGHS heeds a cutoff only when it minimises, so for such solves it is given the negated objective. */
final class ObjectiveSense {
    private boolean negated;

    /** Turns the objective of an instance with so many columns, if it must. That discards the solution. */
    void setNegated(boolean wanted, NativeInstance handle, int columns) {
        if (wanted == negated || columns == 0) {
            return;
        }
        double[] costs = new double[columns];
        handle.require(
                "give its costs",
                highs -> HighsApi.getColsByRange(highs, 0, columns - 1, new int[1], costs, 0, 0, new int[1], 0, 0, 0));
        Arrays.setAll(costs, column -> -costs[column]);
        handle.require("change costs", highs -> HighsApi.changeColsCostByRange(highs, 0, columns - 1, costs));
        handle.require(
                "turn its objective",
                highs -> HighsApi.changeObjectiveSense(highs, wanted ? HighsApi.MINIMISE : HighsApi.MAXIMISE));
        negated = wanted;
    }

    /** An objective, a cost or a dual, from the caller's sense into that of HiGHS or back. */
    double turned(double value) {
        return negated ? 0 - value : value;
    }

    double[] turned(double[] values) {
        return negated ? Arrays.stream(values).map(this::turned).toArray() : values;
    }
}
