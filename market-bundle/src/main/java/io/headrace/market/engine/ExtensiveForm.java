package io.headrace.market.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import java.util.Optional;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.lp.SolveOptions;
import io.headrace.hydraulics.program.Solves;

/**
 * The optimum of the first stage and every path's second stage as one program.
 *
 * @param bound the most that any decision can earn
 */
record ExtensiveForm(double[] decision, double bound) {
    /** Empty if there is no decision, or if none was found before an interruption. Takes the money that may stay open. */
    static Optional<ExtensiveForm> solve(TwoStage problem, ScenarioTree paths, double gap, Optional<Valuation> start, Means means) {
        FirstStage whole = problem.firstStage();
        Recourse recourse = problem.recourse();
        Copies copies = new Copies(recourse, whole.columns(), whole.rows());
        for (Scenario path : paths.scenarios()) {
            copies.add(recourse.on(path), path.probability(), (link, row) -> {
                IntStream.range(0, link.variables().length).filter(term -> link.weights()[term] != 0).forEach(term -> whole.rows().term(link.variables()[term], -link.weights()[term]));
                return link.constant();
            });
        }
        FirstStage first = problem.firstStage();
        try (LpModel model = means.solver().newModel()) {
            model.addColumns(whole.columns());
            model.addRows(whole.rows());
            int[] integers = first.columns().integers();
            if (integers.length > 0 && start.isPresent()) {
                model.setStart(integers, Arrays.stream(integers).mapToDouble(variable -> start.get().decision()[variable]).toArray());
            }
            LpStatus status = model.solve(SolveOptions.DEFAULT.withAbsoluteGap(gap).withCancellation(means.cancellation()));
            return Solves.isOptimal(status) || model.hasSolution()
                ? Optional.of(new ExtensiveForm(first.decision(model.values(), true), model.bound()))
                : Optional.empty();
        }
    }
}
