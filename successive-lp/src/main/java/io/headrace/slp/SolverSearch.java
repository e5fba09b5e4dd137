package io.headrace.slp;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.hydraulics.program.SolveStatuses;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The solver's own branch and bound: among the choices that the relaxation leaves open, and then among all. */
final class SolverSearch {
    private final LpModel model;
    private final int[] columns;
    private final SolveOptions options;
    private double bound;
    private LpStatus lastStatus = LpStatus.OPTIMAL;

    SolverSearch(LpModel model, int[] columns, SolveOptions options) {
        this.model = model;
        this.columns = columns;
        this.options = options;
    }

    /** Takes the best choices so far, and those of the plan that the program is written around. The choices are left integer. */
    Incumbent run(Relaxation relaxation, Incumbent known, double[] present) {
        bound = relaxation.objective();
        double[] relaxed = choicesIn(relaxation.values());
        Incumbent best = known.exists()
                ? known
                : search(
                        Arrays.stream(relaxed)
                                .map(value -> Math.floor(value + DivingHeuristic.WHOLE))
                                .toArray(),
                        Arrays.stream(relaxed)
                                .map(value -> Math.ceil(value - DivingHeuristic.WHOLE))
                                .toArray());
        if (bound - best.objective() > options.absoluteGap()) {
            model.setStart(columns, best.exists() ? best.choices() : present);
            Incumbent full = search(
                    new double[columns.length],
                    Arrays.stream(relaxed).map(value -> 1).toArray());
            bound = full.exists() ? Math.min(bound, model.bound()) : bound;
            best = full.or(best);
        }
        if (!best.exists() && lastStatus == LpStatus.WORK_LIMIT) {
            throw new StepFailedException("No plan was found within " + options.nodeLimit()
                    + " branch-and-bound nodes, though there may be one. Raise 'node_limit'.");
        }
        return best;
    }

    /** The most that the objective can be, as far as the search proved. */
    double bound() {
        return bound;
    }

    private Incumbent search(double[] lower, double[] upper) {
        model.setColumnBounds(columns, lower, upper);
        model.setInteger(
                IntStream.range(0, columns.length)
                        .filter(index -> lower[index] < upper[index])
                        .map(index -> columns[index])
                        .toArray(),
                true);
        lastStatus = model.solve(options);
        return SolveStatuses.isOptimal(lastStatus) || model.hasSolution()
                ? new Incumbent(
                        Arrays.stream(choicesIn(model.values())).map(Math::rint).toArray(), model.objective())
                : Incumbent.NONE;
    }

    private double[] choicesIn(double[] values) {
        return Arrays.stream(columns)
                .mapToDouble(column -> Math.max(0, Math.min(1, values[column])))
                .toArray();
    }
}
