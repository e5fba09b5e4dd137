package io.headrace.sharm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.testing.Harness;
import io.headrace.testing.Tables;
import java.util.List;
import java.util.stream.IntStream;

/** A step's result on a small tree, with assertions in the terms of a hand calculation. */
record Planned(StepResult result) {
    /** Water for one hour at 10 MW, and worth nothing at the end. */
    static final String ONE_HOUR_OF_WATER = """
            market: {price: 0}
            reservoirs: [{name: A, max_volume: 1, start_volume: 0.036}]
            plants: [{name: P, from: A, curve: [[0, 0], [10, 10]]}]""";

    /** Selling at once earns 300, and waiting 100 or 600. */
    static final ScenarioTree SELL_OR_WAIT = prices(Series.of(30, 10), Series.of(30, 60));

    static Harness harness() {
        return new Harness(new Sharm(), new ContractPrice(), new RiskFrontier(), new Stability(), new FirstPaths());
    }

    static String study(int steps, String river, String step) {
        return "format: 1\ntime: {start: 2027-01-11T00:00Z, step: 1h, steps: %s}\n%s\npipeline: [{%s}]"
                .formatted(steps, river, step);
    }

    static Planned on(ScenarioTree tree, String river, String step) {
        return new Planned(harness().run(study(tree.steps(), river, step), tree));
    }

    static ScenarioTree prices(Series... paths) {
        return tree(Variable.PRICE, paths);
    }

    /** Equally likely paths named a, b and so on. */
    static ScenarioTree tree(Variable variable, Series... paths) {
        return weighted(variable, Series.generate(paths.length, path -> 1.0 / paths.length), paths);
    }

    static ScenarioTree weighted(Variable variable, Series probabilities, Series... paths) {
        return new ScenarioTree(
                paths[0].size(),
                List.of(variable),
                IntStream.range(0, paths.length)
                        .mapToObj(path -> new Scenario(
                                Character.toString('a' + path), probabilities.at(path), List.of(paths[path])))
                        .toList());
    }

    Planned shows(String figure, double value) {
        assertThat(result.figure(figure)).as(figure).isCloseTo(value, within(1e-4));
        return this;
    }

    Planned lists(String table, String column, double... values) {
        assertThat(column(table, column)).as(table + " " + column).containsExactly(values, within(1e-4));
        return this;
    }

    double[] column(String table, String name) {
        return Tables.column(result, table, name);
    }
}
