package io.headrace.hydraulics.program;

import io.headrace.api.lp.LpModel;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The choice among equally good solutions of an LP: the one that spills least and latest. They are the solutions in which
 * no column with a reduced cost and no row with a dual has moved, so the choice costs nothing and disturbs no water value.
 */
public final class LeastSpill {
    private static final double ROUNDING = 1e-9;

    private final LpBuilder lp;
    private final LpModel model;

    /** Takes a model that holds the program. */
    public LeastSpill(HydroProgram program, LpModel model) {
        lp = program.lp();
        this.model = model;
    }

    /** Whether a solution spills by choice at all. */
    public boolean spills(double[] values) {
        return lp.avoidableSpill().at(values) > ReplayedPlan.TOLERANCE;
    }

    /** Turns a model that is solved to optimality into that of the choice. */
    public void restrictToOptimalFace() {
        double[] values = model.values();
        int[] columns = binding(model.reducedCosts());
        int[] rows = binding(model.duals());
        double[] held =
                Arrays.stream(columns).mapToDouble(column -> values[column]).toArray();
        double[] sides = sides(rows, values);
        model.setColumnBounds(columns, held, held);
        model.setRowBounds(rows, sides, sides);
        double[] costs = new double[values.length];
        LinearExpression spill = lp.avoidableSpill();
        IntStream.range(0, spill.size()).forEach(term -> costs[spill.column(term)] = -spill.coefficient(term));
        model.setCosts(IntStream.range(0, costs.length).toArray(), costs);
    }

    /** Whether one solution earns as much as another, up to rounding. */
    public boolean isAsGood(double[] values, double[] optimum) {
        double[] costs = lp.columns().costs();
        double lost = IntStream.range(0, costs.length)
                .mapToDouble(column -> costs[column] * (optimum[column] - values[column]))
                .sum();
        return lost <= ReplayedPlan.TOLERANCE + ROUNDING * lp.turnover(optimum);
    }

    private static int[] binding(double[] prices) {
        return IntStream.range(0, prices.length)
                .filter(index -> Math.abs(prices[index]) > ROUNDING)
                .toArray();
    }

    private double[] sides(int[] rows, double[] values) {
        int[] starts = lp.rows().starts();
        int[] columns = lp.rows().columns();
        double[] coefficients = lp.rows().coefficients();
        return Arrays.stream(rows)
                .mapToDouble(row -> IntStream.range(starts[row], starts[row + 1])
                        .mapToDouble(entry -> coefficients[entry] * values[columns[entry]])
                        .sum())
                .toArray();
    }
}
