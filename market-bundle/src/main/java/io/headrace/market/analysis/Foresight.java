package io.headrace.market.analysis;

import io.headrace.market.engine.Engine;
import java.util.stream.IntStream;
import java.util.List;
import io.headrace.market.engine.Means;
import java.util.Optional;
import io.headrace.market.engine.Options;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.market.engine.Solution;
import io.headrace.api.task.Task;
import io.headrace.market.engine.TwoStage;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.api.task.Workers;

/** Each path's own optimum, as work. It starts from the common decision, so it is never below that one's total. */
public record Foresight(TwoStage problem, ScenarioTree paths, Options options, double[] common) implements Work<Integer, Double> {
    /** Empty if it was interrupted. */
    public static Optional<double[]> of(Engine engine, Answer answer) {
        Foresight work = new Foresight(engine.problem(), answer.paths(), engine.options().bySize(), answer.solution().best().decision());
        try (Workers<Integer, Double> workers = engine.means().executor().orElseThrow().start(work)) {
            List<Double> optima = workers.run(IntStream.range(0, answer.paths().scenarioCount()).mapToObj(path -> new Task<>(path, path)).toList());
            return optima.contains(Double.NaN) ? Optional.empty() : Optional.of(optima.stream().mapToDouble(Double::doubleValue).toArray());
        }
    }

    @Override
    public Worker<Integer, Double> start(WorkerContext context) {
        Engine engine = new Engine(problem, options, Means.within(context));
        return path -> context.cancellation().isRequested() ? Double.NaN
            : engine.solve(new ScenarioTree(paths.steps(), paths.variables(), List.of(new Scenario(paths.scenario(path).name(), 1, paths.scenario(path).values()))), List.of(common))
                .filter(solution -> solution.status().isComplete()).map(Solution::objective).orElse(Double.NaN);
    }
}
