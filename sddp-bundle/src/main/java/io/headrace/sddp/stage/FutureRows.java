package io.headrace.sddp.stage;

import io.headrace.api.lp.Basis;
import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.Rows;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.sddp.cuts.OptimalityCutPool;
import io.headrace.sddp.cuts.RiskAdjustedFutureValue;
import io.headrace.sddp.selection.CutSelection;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@link RiskAdjustedFutureValue} in an LP: a column for each part, and rows for some of the cuts. Under a risk measure, a further column
 * lies below some weightings of the parts. {@link #addViolatedCuts} adds the rows that a solution turns out to need.
 */
final class FutureRows {
    /** Rows are divided down to coefficients of this size, but so that the solver does not drop their column's own. */
    private static final double LARGEST_COEFFICIENT = 16;

    private static final double LARGEST_DIVISOR = 1e8;

    private final LpModel model;
    private final RiskAdjustedFutureValue future;
    private final int[] state;
    private final double unit;
    private final double negligible;
    private final int firstPart;
    private final boolean weighed;
    /** Columns count from the value at the guess, since a year's revenue would swamp the solver's tolerance. */
    private final double[] origins;

    private final double origin;

    /** For each column, the row that holds it down at the guess. */
    private final int[] lowestRows;

    private final List<List<AffineCut>> present = new ArrayList<>();
    private final List<double[]> weightings = new ArrayList<>();

    /** Written, and not yet in the model. */
    private Rows rows = new Rows();

    /**
     * Adds the columns and the first rows.
     *
     * @param state the columns of the outgoing state
     * @param unit the money that the new columns count as 1
     */
    FutureRows(
            LpModel model,
            RiskAdjustedFutureValue future,
            int[] state,
            double[] guess,
            CutSelection selection,
            double unit,
            double negligible) {
        this.model = model;
        this.future = future;
        this.state = state;
        this.unit = unit;
        this.negligible = negligible;
        int parts = future.parts().size();
        weighed = !future.risk().isNeutral();
        Columns columns = new Columns();
        for (int column = 0; column < parts + (weighed ? 1 : 0); column++) {
            columns.add(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
        }
        firstPart = model.addColumns(columns);
        origins = new double[parts];
        lowestRows = new int[columns.size()];
        int firstRow = model.rowCount();
        for (int part = 0; part < parts; part++) {
            OptimalityCutPool chosen =
                    new OptimalityCutPool(selection.select(future.parts().get(part), guess, parts));
            AffineCut lowest = chosen.lowestAt(guess);
            origins[part] = lowest.at(guess);
            lowestRows[part] = firstRow + rows.size() + chosen.planes().indexOf(lowest);
            present.add(new ArrayList<>());
            for (AffineCut cut : chosen.planes()) {
                write(part, cut);
            }
        }
        origin = future.risk().of(future.weights(), origins);
        if (weighed) {
            lowestRows[parts] = firstRow + rows.size();
            write(future.risk().weights(future.weights(), origins));
        }
        flush();
    }

    /** Marks its columns, in a basis, as held down by the rows that are lowest at the guess. */
    void markBasic(List<Basis.State> ofColumns, List<Basis.State> ofRows) {
        for (int column = 0; column < lowestRows.length; column++) {
            ofColumns.set(firstPart + column, Basis.State.BASIC);
            ofRows.set(lowestRows[column], Basis.State.AT_UPPER);
        }
    }

    /** Whether there were rows to add. */
    private boolean flush() {
        if (rows.size() == 0) {
            return false;
        }
        model.addRows(rows);
        rows = new Rows();
        return true;
    }

    private void write(int part, AffineCut cut) {
        double divisor = Math.min(LARGEST_DIVISOR, Math.max(1, cut.steepness() / unit / LARGEST_COEFFICIENT));
        rows.term(firstPart + part, 1 / divisor);
        for (int entry = 0; entry < state.length; entry++) {
            if (cut.slopes()[entry] != 0) {
                rows.term(state[entry], -cut.slopes()[entry] / unit / divisor);
            }
        }
        rows.between(Double.NEGATIVE_INFINITY, (cut.intercept() - origins[part]) / unit / divisor);
        present.get(part).add(cut);
    }

    private void write(double[] weights) {
        rows.term(firstPart + weights.length, 1);
        for (int part = 0; part < weights.length; part++) {
            if (weights[part] > 0) {
                rows.term(firstPart + part, -weights[part]);
            }
        }
        rows.between(Double.NEGATIVE_INFINITY, (mean(weights, origins) - origin) / unit);
        weightings.add(weights);
    }

    /** Enters the money that a unit of each of its columns is worth, times a factor. */
    void price(double[] costs, double factor) {
        if (weighed) {
            costs[firstPart + origins.length] = factor * unit;
        } else {
            for (int part = 0; part < origins.length; part++) {
                costs[firstPart + part] = factor * unit * future.weights()[part];
            }
        }
    }

    /** The money that its columns leave out. */
    double origin() {
        return origin;
    }

    /** Adds the rows that the LP lacks to value an outgoing state rightly, and says whether there were any. */
    boolean addViolatedCuts(double[] outgoing) {
        double[] values = new double[origins.length];
        for (int part = 0; part < values.length; part++) {
            AffineCut lowest = future.parts().get(part).lowestAt(outgoing);
            values[part] = lowest.at(outgoing);
            double believed = Double.POSITIVE_INFINITY;
            for (AffineCut cut : present.get(part)) {
                believed = Math.min(believed, cut.at(outgoing));
            }
            if (OptimalityCutPool.isBelow(values[part], believed, negligible)) {
                write(part, lowest);
            }
        }
        if (weighed) {
            double[] worst = future.risk().weights(future.weights(), values);
            if (weightings.stream()
                    .allMatch(
                            known -> OptimalityCutPool.isBelow(mean(worst, values), mean(known, values), negligible))) {
                write(worst);
            }
        }
        return flush();
    }

    private static double mean(double[] weights, double[] values) {
        return new AffineCut(0, weights).at(values);
    }
}
