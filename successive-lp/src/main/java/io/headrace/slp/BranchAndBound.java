package io.headrace.slp;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.hydraulics.program.LpBuilder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Depth-first branch and bound on a model's LP, each solve starting from the basis of the last. It keeps the best whole
 * choices over many small searches. A solver's own search would spend its time on presolve and cuts for each.
 */
final class BranchAndBound {
    /** An LP that takes more pivots than this and its number of rows is all but infeasible, and counts as that. */
    private static final int LEAST_PIVOTS = 500;

    private static final double HOPELESS = 1e7;

    private final LpModel model;
    private final List<LpBuilder.BinaryVariable> binaries;
    private final int[] columns;
    private final SolveOptions options;

    /** An LP counts as infeasible below this objective. That is seen long before it can be proved. */
    private final double floor;

    private Incumbent best = Incumbent.NONE;
    private int nodes;

    /** Takes a model whose relaxation is solved. Every search leaves the choices' bounds changed. */
    BranchAndBound(List<LpBuilder.BinaryVariable> binaries, LpModel model, Cancellation cancellation) {
        this.model = model;
        this.binaries = binaries;
        columns = binaries.stream().mapToInt(LpBuilder.BinaryVariable::column).toArray();
        floor = model.objective() - Math.max(HOPELESS, Math.abs(model.objective()));
        options = SolveOptions.DEFAULT
                .withMethod(SolveOptions.Method.REPEATED)
                .withCancellation(cancellation)
                .withIterationLimit(model.rowCount() + LEAST_PIVOTS);
    }

    Incumbent best() {
        return best;
    }

    /** How many LPs its searches have solved. */
    int nodes() {
        return nodes;
    }

    /** Rounds the relaxation, which must still be the model's solution. */
    void dive() {
        if (new DivingHeuristic(model, binaries, options.withCutoff(floor)).run()) {
            accept();
        }
    }

    /** Tries the choices of the plan that the program is written around. */
    void tryPresent() {
        double[] present = binaries.stream()
                .mapToDouble(choice -> choice.present() ? 1 : 0)
                .toArray();
        model.setColumnBounds(columns, present, present);
        branch(nodes + 1, 0);
    }

    /** Searches some choices with the others held as in the best solution, and says whether it came to the end. */
    boolean search(IntPredicate freed, int mostNodes, double leastGain) {
        double[] lower = new double[columns.length];
        double[] upper = new double[columns.length];
        for (int choice = 0; choice < columns.length; choice++) {
            boolean free = freed.test(choice);
            lower[choice] = free ? 0 : best.choices()[choice];
            upper[choice] = free ? 1 : best.choices()[choice];
        }
        model.setColumnBounds(columns, lower, upper);
        return branch(nodes + mostNodes, leastGain);
    }

    /** On the nearer side first, until so many nodes are solved in all. Says whether it came to the end. */
    private boolean branch(int lastNode, double leastGain) {
        Deque<Branch> path = new ArrayDeque<>();
        while (nodes < lastNode && !options.cancellation().isRequested()) {
            nodes++;
            if (model.solve(options.withCutoff(Math.max(floor, best.objective() + leastGain))) == LpStatus.OPTIMAL
                    && model.objective() > best.objective() + leastGain) {
                double[] values = choices();
                int choice = leastDecided(values);
                if (choice >= 0) {
                    path.push(new Branch(columns[choice], Math.rint(values[choice]), model.objective(), false));
                    bound(columns[choice], Math.rint(values[choice]), Math.rint(values[choice]));
                    continue;
                }
                accept();
            }
            while (!path.isEmpty()
                    && (path.element().isSecond || path.element().bound <= best.objective() + leastGain)) {
                bound(path.pop().column, 0, 1);
            }
            if (path.isEmpty()) {
                return true;
            }
            Branch first = path.pop();
            path.push(new Branch(first.column, 1 - first.value, first.bound, true));
            bound(first.column, 1 - first.value, 1 - first.value);
        }
        return false;
    }

    /** A choice that is held, with the bound from before it was. */
    private record Branch(int column, double value, double bound, boolean isSecond) {}

    /** Of several that are as far from whole, as in one run of a unit, the middle one. It is -1 if all are whole. */
    private static int leastDecided(double[] values) {
        List<Integer> farthest = new ArrayList<>();
        double most = 0;
        for (int choice = 0; choice < values.length; choice++) {
            double fraction = Math.abs(values[choice] - Math.rint(values[choice]));
            if (fraction > most + DivingHeuristic.WHOLE) {
                most = fraction;
                farthest.clear();
            }
            if (most > 0 && fraction > most - DivingHeuristic.WHOLE) {
                farthest.add(choice);
            }
        }
        return farthest.isEmpty() ? -1 : farthest.get(farthest.size() / 2);
    }

    private void bound(int column, double lower, double upper) {
        model.setColumnBounds(new int[] {column}, new double[] {lower}, new double[] {upper});
    }

    private void accept() {
        best = best.or(new Incumbent(Arrays.stream(choices()).map(Math::rint).toArray(), model.objective()));
    }

    /** The choices' values in the model's solution. */
    double[] choices() {
        double[] values = model.values();
        double[] choices = new double[columns.length];
        for (int choice = 0; choice < choices.length; choice++) {
            choices[choice] = values[columns[choice]];
        }
        return choices;
    }
}
