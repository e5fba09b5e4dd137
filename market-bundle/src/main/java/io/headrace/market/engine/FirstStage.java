package io.headrace.market.engine;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.Rows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The decision's variables, with their costs and constraints. Not thread-safe. */
public final class FirstStage {
    /** A little above the tolerance within which solvers take a number for whole. */
    private static final double WHOLE = 2e-6;

    private final BitSet integers = new BitSet();
    private final Columns columns = new Columns();
    private final Rows rows = new Rows();
    private final List<Double> spans = new ArrayList<>();

    /**
     * Adds a variable, and returns its position in the decision.
     *
     * @param upper finite, so that the first cuts already give a bound
     * @param span how far it may well move, by which the trust region is scaled
     */
    public int add(double lower, double upper, double cost, double span, boolean whole) {
        spans.add(span);
        integers.set(size(), whole);
        return columns.add(lower, upper, cost);
    }

    /** For adding constraints. */
    public Rows rows() {
        return rows;
    }

    /** All continuous. */
    Columns columns() {
        return columns;
    }

    double span(int variable) {
        return spans.get(variable);
    }

    int size() {
        return columns.size();
    }

    DecisionBounds box() {
        return new DecisionBounds(columns.lowerBounds(), columns.upperBounds());
    }

    int[] integers() {
        return integers.stream().toArray();
    }

    boolean isInteger(int variable) {
        return integers.get(variable);
    }

    boolean isWhole(double[] decision) {
        return integers.stream().allMatch(variable -> decision[variable] == Math.rint(decision[variable]));
    }

    /** The decision among a solver's values, without what its tolerances leave. */
    double[] decision(double[] values, DecisionBounds box) {
        double[] decision = new double[size()];
        for (int variable = 0; variable < decision.length; variable++) {
            double value = values[variable];
            boolean whole = isInteger(variable) && Math.abs(value - Math.rint(value)) <= WHOLE;
            decision[variable] = whole
                    ? Math.rint(value)
                    : value < box.lower()[variable] + 1e-9
                            ? box.lower()[variable]
                            : Math.min(value, box.upper()[variable]);
        }
        return decision;
    }
}
