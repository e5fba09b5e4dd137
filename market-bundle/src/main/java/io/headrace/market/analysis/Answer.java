package io.headrace.market.analysis;

import io.headrace.api.scenario.ScenarioTree;
import io.headrace.market.engine.Certainty;
import io.headrace.market.engine.Engine;
import io.headrace.market.engine.Solution;
import io.headrace.market.engine.Valuation;
import java.util.Optional;

/**
 * A problem solved on some paths.
 *
 * @param deterministic the best decision for their mean, from which the search started
 */
public record Answer(ScenarioTree paths, Solution solution, Optional<double[]> deterministic) {
    /** Empty if no decision gives every path a plan. */
    public static Optional<Answer> find(Engine engine, ScenarioTree paths) {
        Optional<double[]> deterministic = Certainty.ofMean(engine.problem(), paths, engine.means())
                .decision(engine.options().gap());
        return engine.solve(paths, deterministic.stream().toList())
                .map(solution -> new Answer(paths, solution, deterministic));
    }

    /** The same for a step's first search, which has no result to lose when it is stopped. */
    public static Optional<Answer> findFirst(Engine engine, ScenarioTree paths) {
        Optional<double[]> deterministic = Certainty.ofMean(engine.problem(), paths, engine.means())
                .firstDecision(engine.options().gap());
        return engine.solveFirst(paths, deterministic.stream().toList())
                .map(solution -> new Answer(paths, solution, deterministic));
    }

    /** What the deterministic decision earns on the paths, if it gives each a plan. */
    public Optional<Valuation> deterministicResult() {
        return solution.starts().stream().findFirst().flatMap(result -> result);
    }
}
