package io.headrace.market.engine;

import java.util.ArrayList;
import java.util.Arrays;
import io.headrace.api.lp.Columns;
import java.util.List;
import io.headrace.api.lp.Rows;

/** The decision's variables, with their costs and constraints. Not thread-safe. */
public final class FirstStage {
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
        return whole ? columns.addInteger(lower, upper, cost) : columns.add(lower, upper, cost);
    }

    /** For adding constraints. */
    public Rows rows() { return rows; }

    Columns columns() { return columns; }

    double span(int variable) { return spans.get(variable); }

    int size() { return columns.size(); }

    Box box() { return new Box(columns.lowerBounds(), columns.upperBounds()); }

    /** The decision among a solver's values, without what its tolerances leave. */
    double[] decision(double[] values, boolean whole) {
        Box box = box();
        double[] decision = new double[size()];
        Arrays.setAll(decision, index -> values[index] < box.lower()[index] + 1e-9 ? box.lower()[index] : Math.min(values[index], box.upper()[index]));
        if (whole) { Arrays.stream(columns.integers()).forEach(index -> decision[index] = Math.rint(decision[index])); }
        return decision;
    }
}
