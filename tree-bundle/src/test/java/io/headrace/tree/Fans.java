package io.headrace.tree;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.Rows;
import io.headrace.api.lp.SolveOptions;
import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.StepProvider;
import io.headrace.highs.HighsSolver;
import io.headrace.testing.Harness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fans to work on, a way to run one step on them, and costs worked out the plain way. */
final class Fans {
    private static final List<StepProvider> PROVIDERS = List.of(
            new FastForward(),
            new BackwardReduction(),
            new KMedoids(),
            new BackwardConstruction(),
            new ForwardConstruction(),
            new LatticeBuilder());

    private Fans() {}

    static Harness harness() {
        return new Harness(PROVIDERS.toArray(StepProvider[]::new));
    }

    static String study(String step, ScenarioTree fan) {
        return """
                format: 1
                time: {start: 2025-01-06T00:00Z, step: 1h, steps: %s}
                reservoirs: [{name: Lake, max_volume: 1, start_volume: 1}]
                pipeline: [{use: %s}]
                """.formatted(fan.steps(), step);
    }

    static StepResult run(String step, ScenarioTree fan) {
        return harness().run(study(step, fan), fan);
    }

    static ScenarioTree treeOf(StepResult result) {
        return result.product(ScenarioTree.class).orElseThrow();
    }

    /** Price paths, named from 0. */
    static ScenarioTree of(double[] probabilities, double[]... prices) {
        return new ScenarioTree(
                prices[0].length,
                List.of(Variable.PRICE),
                IntStream.range(0, prices.length)
                        .mapToObj(i -> new Scenario(String.valueOf(i), probabilities[i], List.of(Series.of(prices[i]))))
                        .toList());
    }

    static ScenarioTree equallyLikely(double[]... prices) {
        return of(Arrays.stream(prices).mapToDouble(path -> 1.0 / prices.length).toArray(), prices);
    }

    /** Independent stationary AR(1) paths with persistence 0.8 and unequal weights: a price, and perhaps an inflow. */
    static ScenarioTree random(int seed, int paths, int steps, int variables) {
        Random random = new Random(seed);
        double[] weights = random.doubles(paths, 0.2, 1).toArray();
        double total = Arrays.stream(weights).sum();
        List<Scenario> scenarios = new ArrayList<>();
        for (int path = 0; path < paths; path++) {
            scenarios.add(new Scenario(
                    String.valueOf(path),
                    weights[path] / total,
                    List.of(walk(random, steps, 50, 10), walk(random, steps, 3, 0.2))
                            .subList(0, variables)));
        }
        return new ScenarioTree(
                steps, List.of(Variable.PRICE, Variable.inflow("Lake")).subList(0, variables), scenarios);
    }

    private static Series walk(Random random, int steps, double mean, double spread) {
        double[] state = {random.nextGaussian()};
        return Series.generate(
                steps, step -> mean + spread * (state[0] = 0.8 * state[0] + 0.6 * random.nextGaussian()));
    }

    /** The cost from each path of a fan to each of some others, as the study format defines it. */
    static double[][] costs(ScenarioTree fan, List<Scenario> others, String norm, double order) {
        int width = fan.variables().size();
        double[] scales = IntStream.range(0, width)
                .mapToDouble(v -> width == 1 ? 1 : Math.sqrt(moment(fan, v, 2) - Math.pow(moment(fan, v, 1), 2)))
                .toArray();
        return fan.scenarios().stream()
                .map(a -> others.stream()
                        .mapToDouble(b -> {
                            DoubleStream gaps = IntStream.range(0, width * fan.steps())
                                    .mapToDouble(i -> Math.abs(a.values()
                                                            .get(i % width)
                                                            .at(i / width)
                                                    - b.values().get(i % width).at(i / width))
                                            / scales[i % width]);
                            return Math.pow(
                                    switch (norm) {
                                        case "max" -> gaps.max().orElseThrow();
                                        case "manhattan" -> gaps.sum();
                                        default ->
                                            Math.sqrt(gaps.map(gap -> gap * gap).sum());
                                    },
                                    order);
                        })
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double moment(ScenarioTree fan, int variable, int power) {
        return fan.scenarios().stream()
                .mapToDouble(path -> path.probability()
                        * path.values().get(variable).stream()
                                .map(value -> Math.pow(value, power))
                                .average()
                                .orElseThrow())
                .sum();
    }

    /** The Kantorovich distance, as the optimum of the transport LP (Støa, equation 3.1). */
    static double transport(ScenarioTree from, ScenarioTree to, String norm, double order) {
        double[][] costs = costs(from, to.scenarios(), norm, order);
        int width = to.scenarioCount();
        Columns columns = new Columns();
        Arrays.stream(costs).flatMapToDouble(Arrays::stream).forEach(cost -> columns.add(0, 1, -cost));
        Rows rows = new Rows();
        for (int i = 0; i < costs.length; i++) {
            IntStream.range(i * width, (i + 1) * width).forEach(column -> rows.term(column, 1));
            rows.between(from.scenario(i).probability(), from.scenario(i).probability());
        }
        for (int j = 0; j < width; j++) {
            IntStream.iterate(j, column -> column + width).limit(costs.length).forEach(column -> rows.term(column, 1));
            rows.between(to.scenario(j).probability(), to.scenario(j).probability());
        }
        try (LpModel model = new HighsSolver().newModel()) {
            model.addColumns(columns);
            model.addRows(rows);
            assertThat(model.solve(SolveOptions.DEFAULT)).isEqualTo(LpStatus.OPTIMAL);
            return -model.objective();
        }
    }
}
