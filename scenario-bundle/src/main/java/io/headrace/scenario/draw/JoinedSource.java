package io.headrace.scenario.draw;

import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Fresh samples of paths that are made of independent parts, such as one step's price and another's inflow.
 *
 * @param own the paths of stream 0, repeated if more are asked for
 */
public record JoinedSource(List<ScenarioSource> parts, ScenarioTree own, StepNoise noise) implements ScenarioSource {
    /** The source among some that drew a tree, or else the tree's own paths, drawn by their probabilities. */
    public static ScenarioSource sourceOf(ScenarioTree tree, List<ScenarioSource> candidates, StepNoise noise) {
        return candidates.stream()
                .filter(source -> drew(source, tree))
                .findFirst()
                .orElseGet(() -> resampling(tree, noise));
    }

    private static boolean drew(ScenarioSource source, ScenarioTree tree) {
        ScenarioTree first = source.sample(0, 1);
        return first.variables().equals(tree.variables())
                && first.scenario(0).values().equals(tree.scenario(0).values())
                && source.sample(0, tree.scenarioCount()).scenarios().equals(tree.scenarios());
    }

    private static ScenarioSource resampling(ScenarioTree tree, StepNoise noise) {
        List<Scenario> possible =
                tree.scenarios().stream().filter(path -> path.probability() > 0).toList();
        double[] below = new double[possible.size()];
        for (int i = 1; i < below.length; i++) {
            below[i] = below[i - 1] + possible.get(i - 1).probability();
        }
        return (stream, count) -> equallyLikely(tree, count, path -> {
            int found = Arrays.binarySearch(below, noise.forPath(stream, path).nextDouble());
            return possible.get(found >= 0 ? found : -found - 2);
        });
    }

    private static ScenarioTree equallyLikely(ScenarioTree like, int count, IntFunction<Scenario> paths) {
        return new ScenarioTree(
                like.steps(),
                like.variables(),
                IntStream.range(0, count)
                        .mapToObj(paths)
                        .map(path -> new Scenario(path.name(), 1.0 / count, path.values()))
                        .toList());
    }

    /** One path of each tree as the values of one, in the order of {@code variables}. The last tree with a variable gives it. */
    public static List<Series> joined(List<Variable> variables, List<ScenarioTree> trees, IntUnaryOperator pathOfTree) {
        Series[] values = new Series[variables.size()];
        for (int i = 0; i < trees.size(); i++) {
            List<Variable> own = trees.get(i).variables();
            for (int variable = 0; variable < own.size(); variable++) {
                values[variables.indexOf(own.get(variable))] =
                        trees.get(i).scenario(pathOfTree.applyAsInt(i)).values().get(variable);
            }
        }
        return List.of(values);
    }

    @Override
    public ScenarioTree sample(long stream, int count) {
        if (stream == 0
                && own.scenarios().stream()
                        .allMatch(path -> path.probability() == own.scenario(0).probability())) {
            return equallyLikely(own, count, path -> own.scenario(path % own.scenarioCount()));
        }
        if (stream == 0) {
            return resampling(own, noise).sample(0, count);
        }
        List<ScenarioTree> samples = IntStream.range(0, parts.size())
                .mapToObj(part ->
                        parts.get(part).sample(noise.forPath(stream, part).nextLong(), count))
                .toList();
        return equallyLikely(
                own,
                count,
                path -> new Scenario(String.valueOf(path + 1), 1, joined(own.variables(), samples, tree -> path)));
    }
}
