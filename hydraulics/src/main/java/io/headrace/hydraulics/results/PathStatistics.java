package io.headrace.hydraulics.results;

import io.headrace.api.model.Series;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.MeanCvar;
import java.util.stream.IntStream;

/** Turns a value at each node of a tree into one for each step. */
final class PathStatistics {
    private PathStatistics() {}

    /** NaN in a step where a path has no value. */
    static Series mean(ScenarioTree tree, Series byNode) {
        double[] means = new double[tree.steps()];
        IntStream.range(0, tree.nodeCount())
                .filter(node -> tree.probabilityOf(node) > 0)
                .forEach(node -> means[tree.stepOf(node)] += tree.probabilityOf(node) * byNode.at(node));
        return Series.of(means);
    }

    /** The percentage of the probability with which the value is above a threshold. */
    static Series percentAbove(ScenarioTree tree, Series byNode, double threshold) {
        return mean(tree, Series.generate(tree.nodeCount(), node -> byNode.at(node) > threshold ? 100 : 0));
    }

    static Series quantile(ScenarioTree tree, Series byNode, double fraction) {
        return Series.generate(
                tree.steps(),
                step -> MeanCvar.quantile(
                        tree,
                        IntStream.range(0, tree.scenarioCount())
                                .mapToDouble(path -> byNode.at(tree.nodeOf(path, step)))
                                .toArray(),
                        fraction));
    }
}
