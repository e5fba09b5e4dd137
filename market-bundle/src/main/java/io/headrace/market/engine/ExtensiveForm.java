package io.headrace.market.engine;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.program.SolveStatuses;
import java.util.Arrays;
import java.util.Optional;

/** The first stage and every path's second stage as one program. Not thread-safe. */
final class ExtensiveForm implements AutoCloseable {
    private final FirstStage first;
    private final LpModel model;

    /**
     * The best decision found.
     *
     * @param bound the most that any decision can earn
     */
    record ExtensiveSolution(double[] decision, double objective, double bound) {}

    ExtensiveForm(TwoStage problem, ScenarioTree paths, LpSolver solver) {
        first = problem.firstStage();
        FirstStage whole = problem.firstStage();
        Recourse recourse = problem.recourse();
        ScenarioBlocks copies = new ScenarioBlocks(recourse, whole.columns(), whole.rows());
        for (Scenario path : paths.scenarios()) {
            copies.add(recourse.on(path), path.probability(), (link, row) -> {
                link.write(whole.rows(), -1);
                return link.constant();
            });
        }
        model = solver.newModel();
        model.addColumns(whole.columns());
        model.addRows(whole.rows());
    }

    /** With no regard to whole numbers. Empty if there is no decision, or if it was interrupted. */
    Optional<ExtensiveSolution> relaxed(Cancellation cancellation) {
        return found(model.solve(BendersSubproblem.cold(model).withCancellation(cancellation)));
    }

    /** Takes the money that may stay open. Empty if there is no decision, or if none was found before an interruption. */
    Optional<ExtensiveSolution> whole(double gap, Optional<double[]> start, Cancellation cancellation) {
        int[] integers = first.integers();
        if (integers.length == 0) {
            return relaxed(cancellation);
        }
        model.setInteger(integers, true);
        start.ifPresent(decision -> model.setStart(
                integers,
                Arrays.stream(integers)
                        .mapToDouble(variable -> decision[variable])
                        .toArray()));
        return found(model.solve(SolveOptions.DEFAULT.withAbsoluteGap(gap).withCancellation(cancellation)));
    }

    private Optional<ExtensiveSolution> found(LpStatus status) {
        return SolveStatuses.isOptimal(status) || model.hasSolution()
                ? Optional.of(new ExtensiveSolution(
                        first.decision(model.values(), first.box()), model.objective(), model.bound()))
                : Optional.empty();
    }

    @Override
    public void close() {
        model.close();
    }
}
