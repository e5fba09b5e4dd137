package io.headrace.market.analysis;

import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.task.Task;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.api.task.Workers;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.engine.ExpectedValueProblem;
import io.headrace.market.engine.SolveResources;
import io.headrace.market.engine.TwoStage;
import io.headrace.market.engine.TwoStageSolver;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Each path's own optimum, as work.
 *
 * @param shape one path with the variables and steps of all, so that a worker gets no path but those of its tasks
 * @param gap the money by which each may fall short
 * @param common the decision for all paths
 */
public record WaitAndSee(TwoStage problem, ScenarioTree shape, double gap, double[] common)
        implements Work<Scenario, Double> {
    /** Empty if it was interrupted. */
    public static Optional<double[]> of(TwoStageSolver engine, SolvedProblem answer) {
        EvaluatedDecision best = answer.solution().best();
        WaitAndSee work = new WaitAndSee(
                engine.problem(),
                ScenarioTree.ofOnePath(
                        "shape",
                        answer.paths().steps(),
                        answer.paths().variables(),
                        answer.paths().scenario(0).values()),
                engine.options().gap() * answer.solution().stake(),
                best.decision());
        try (Workers<Scenario, Double> workers =
                engine.resources().executor().orElseThrow().start(work)) {
            List<Double> optima = workers.run(IntStream.range(0, answer.paths().scenarioCount())
                    .mapToObj(path -> new Task<>(path, answer.paths().scenario(path)))
                    .toList());
            return optima.contains(Double.NaN)
                    ? Optional.empty()
                    : Optional.of(IntStream.range(0, optima.size())
                            .mapToDouble(path -> Math.max(optima.get(path), best.totals()[path]))
                            .toArray());
        }
    }

    @Override
    public boolean isStateless() {
        return true;
    }

    @Override
    public Worker<Scenario, Double> start(WorkerContext context) {
        return path -> ExpectedValueProblem.of(problem, shape, path.values(), SolveResources.within(context))
                .optimum(gap, common)
                .orElse(Double.NaN);
    }
}
