package io.headrace.tree.bundle;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.tree.cost.PathMetric;
import io.headrace.tree.cost.PathPoints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** For each stage and path, the path whose values it takes there. At first each takes its own. Not thread-safe. */
public final class ScenarioBundles {
    private final PathPoints paths;
    private final PathMetric metric;
    private final int[] edges;
    private final int[][] standIns;

    ScenarioBundles(PathPoints paths, PathMetric metric, TreeShape shape) {
        this.paths = paths;
        this.metric = metric;
        edges = shape.edges();
        standIns = new int[shape.stages()][];
        Arrays.setAll(standIns, stage -> IntStream.range(0, paths.count()).toArray());
    }

    int standIn(int stage, int path) {
        return standIns[stage][path];
    }

    void set(int stage, int path, int standIn) {
        standIns[stage][path] = standIn;
    }

    /** A path's tally of differences from its place in the tree, continued over one stage. */
    double tally(double before, int stage, int path) {
        double[][] points = paths.points();
        return metric.tally(
                before,
                points[path],
                points[standIns[stage][path]],
                edges[stage] * paths.width(),
                edges[stage + 1] * paths.width());
    }

    /** The probability-weighted cost between each path and the tree's path that it was bundled into. */
    public double distance() {
        double distance = 0;
        for (int path = 0; path < paths.count(); path++) {
            double tally = 0;
            for (int stage = 0; stage < standIns.length; stage++) {
                tally = tally(tally, stage, path);
            }
            distance += paths.probabilities()[path] * metric.cost(tally);
        }
        return distance;
    }

    /** The tree, in the values of the fan. Each path is named after the one that it ends as. */
    public ScenarioTree toTree(ScenarioTree fan) {
        double[] probabilities = new double[paths.count()];
        int[] leaves = standIns[standIns.length - 1];
        for (int path = 0; path < leaves.length; path++) {
            probabilities[leaves[path]] += paths.probabilities()[path];
        }
        List<Scenario> scenarios = Arrays.stream(leaves)
                .distinct()
                .sorted()
                .mapToObj(leaf -> new Scenario(
                        fan.scenario(leaf).name(),
                        probabilities[leaf],
                        IntStream.range(0, paths.width())
                                .mapToObj(variable -> values(fan, leaf, variable))
                                .toList()))
                .toList();
        return new ScenarioTree(fan.steps(), fan.variables(), scenarios);
    }

    private Series values(ScenarioTree fan, int path, int variable) {
        double[] values = new double[fan.steps()];
        for (int stage = 0; stage < standIns.length; stage++) {
            Series source = fan.scenario(standIns[stage][path]).values().get(variable);
            for (int step = edges[stage]; step < edges[stage + 1]; step++) {
                values[step] = source.at(step);
            }
        }
        return Series.of(values);
    }

    /** Half a tree is no use to a later step. */
    static void checkNotStopped(RunContext context) {
        if (context.cancellation().isRequested()) {
            throw new StepFailedException("It was stopped before the tree was whole.");
        }
    }
}
