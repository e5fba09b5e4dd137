package io.headrace.market.analysis;

import io.headrace.market.engine.Engine;
import java.util.Optional;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.market.engine.Solution;
import io.headrace.market.engine.Valuation;

/**
 * A problem solved on some paths.
 *
 * @param deterministic the best decision for their mean, from which the search started
 */
public record Answer(ScenarioTree paths, Solution solution, Optional<double[]> deterministic) {
    /** Empty if no decision gives every path a plan. */
    public static Optional<Answer> find(Engine engine, ScenarioTree paths) {
        Optional<double[]> deterministic = engine.expectedValueDecision(paths);
        return engine.solve(paths, deterministic.stream().toList()).map(solution -> new Answer(paths, solution, deterministic));
    }

    /** What the deterministic decision earns on the paths, if it gives each a plan. */
    public Optional<Valuation> deterministicResult() { return solution.starts().stream().findFirst().flatMap(result -> result); }
}
