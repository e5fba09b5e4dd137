package io.headrace.tree.bundle;

import io.headrace.api.step.RunContext;
import io.headrace.tree.cost.CostMatrix;
import io.headrace.tree.cost.PathMetric;
import io.headrace.tree.cost.PathPoints;
import io.headrace.tree.select.ForwardSelection;
import io.headrace.tree.select.KeptScenarios;
import io.headrace.tree.select.ReductionTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Forward construction (Heitsch and Römisch), with the splits of a stage going to the nodes that gain most by them. */
public final class ForwardBundling {
    private final PathPoints paths;
    private final PathMetric metric;
    private final TreeShape shape;
    private final RunContext context;
    private final ScenarioBundles bundles;

    /** Each path's tally of differences from the tree so far. */
    private final double[] carried;

    private record BundleNode(int[] members, double[][] points, double[] probabilities, ForwardSelection children) {}

    private record Split(BundleNode node, double gain) {}

    private ForwardBundling(PathPoints paths, PathMetric metric, TreeShape shape, RunContext context) {
        this.paths = paths;
        this.metric = metric;
        this.shape = shape;
        this.context = context;
        bundles = new ScenarioBundles(paths, metric, shape);
        carried = new double[paths.count()];
    }

    /**
     * From the first stage to the last, splits the paths of each node by their values in that stage.
     *
     * @param single the best single path. The tolerance is released at the pace at which its own distance grows, so
     *     that the tree is as good, relatively, at the end of every stage
     */
    public static ScenarioBundles bundle(
            PathPoints paths, PathMetric metric, TreeShape shape, int single, RunContext context) {
        ForwardBundling bundling = new ForwardBundling(paths, metric, shape, context);
        double[] pace = bundling.distancesTo(single);
        double whole = pace[pace.length - 1];
        List<int[]> nodes = List.of(IntStream.range(0, paths.count()).toArray());
        for (int stage = 0; stage < shape.stages(); stage++) {
            nodes = bundling.split(
                    nodes, stage, shape.goal(stage, whole > 0 ? shape.distance() * (pace[stage] / whole) : 0));
            ScenarioBundles.checkNotStopped(context);
        }
        return bundling.bundles;
    }

    private List<int[]> split(List<int[]> parents, int stage, ReductionTarget goal) {
        List<int[]> children = new ArrayList<>();
        List<BundleNode> nodes = new ArrayList<>();
        double distance = 0;
        for (int[] members : parents) {
            if (members.length == 1) {
                children.add(members);
                distance += paths.probabilities()[members[0]] * metric.cost(carried[members[0]]);
            } else {
                BundleNode node = node(members, stage);
                nodes.add(node);
                distance += node.children().distance();
            }
        }
        if (!goal.isMet(parents.size(), distance)) {
            addChildren(nodes, goal, parents.size(), distance);
        }
        nodes.forEach(node -> children.addAll(settle(node, stage)));
        return children;
    }

    private static void addChildren(
            List<BundleNode> nodes, ReductionTarget goal, int countAtFirst, double distanceAtFirst) {
        PriorityQueue<Split> splits = new PriorityQueue<>(Comparator.comparingDouble((Split split) -> -split.gain())
                .thenComparingInt(split -> split.node().members()[0]));
        nodes.forEach(node -> splits.add(new Split(node, node.children().gainOfNext())));
        double distance = distanceAtFirst;
        for (int count = countAtFirst;
                !splits.isEmpty() && splits.element().gain() > 0 && !goal.isMet(count, distance);
                count++) {
            Split best = splits.remove();
            best.node().children().grow();
            // The running sum must not reach 0 by rounding while a split still gains.
            distance = Math.max(Double.MIN_VALUE, distance - best.gain());
            splits.add(new Split(best.node(), best.node().children().gainOfNext()));
        }
    }

    private BundleNode node(int[] members, int stage) {
        double[][] points = paths.cut(members, shape.edges()[stage], shape.edges()[stage + 1]);
        double[] probabilities = of(members, paths.probabilities());
        return new BundleNode(
                members,
                points,
                probabilities,
                new ForwardSelection(CostMatrix.after(of(members, carried), points, probabilities, metric), context));
    }

    /** Gives each path to the child that is nearest in this stage, and returns each child's paths. */
    private Collection<int[]> settle(BundleNode node, int stage) {
        int[] members = node.members();
        KeptScenarios selection = KeptScenarios.of(
                CostMatrix.after(new double[members.length], node.points(), node.probabilities(), metric),
                node.children().kept());
        Map<Integer, IntStream.Builder> children = new TreeMap<>();
        for (int i = 0; i < members.length; i++) {
            int path = members[i];
            bundles.set(stage, path, members[selection.kept()[selection.standIns()[i]]]);
            carried[path] = bundles.tally(carried[path], stage, path);
            children.computeIfAbsent(bundles.standIn(stage, path), standIn -> IntStream.builder())
                    .add(path);
        }
        return children.values().stream().map(child -> child.build().toArray()).toList();
    }

    /** The distance to one path, up to the end of each stage. */
    private double[] distancesTo(int single) {
        double[] distances = new double[shape.stages()];
        for (int path = 0; path < paths.count(); path++) {
            double tally = 0;
            for (int stage = 0; stage < distances.length; stage++) {
                tally = metric.tally(
                        tally,
                        paths.points()[path],
                        paths.points()[single],
                        shape.edges()[stage] * paths.width(),
                        shape.edges()[stage + 1] * paths.width());
                distances[stage] += paths.probabilities()[path] * metric.cost(tally);
            }
        }
        return distances;
    }

    private static double[] of(int[] members, double[] values) {
        return Arrays.stream(members).mapToDouble(path -> values[path]).toArray();
    }
}
