package io.headrace.tree.bundle;

import io.headrace.api.step.RunContext;
import io.headrace.tree.cost.CostMatrix;
import io.headrace.tree.cost.PathMetric;
import io.headrace.tree.cost.PathPoints;
import io.headrace.tree.select.BackwardSelection;
import io.headrace.tree.select.KeptScenarios;
import io.headrace.tree.select.ReductionTarget;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Backward construction (Heitsch and Römisch; Støa, algorithm B.2). */
public final class BackwardBundling {
    private final PathPoints paths;
    private final PathMetric metric;
    private final RunContext context;

    /** Each path's tally of differences from the tree in the stages that are settled. */
    private final double[] carried;

    /**
     * The paths that are left after some reductions.
     *
     * @param positions for every path, where its stand-in is among {@code remaining}
     * @param distance that of the tree in which no earlier stage is reduced further
     */
    private record Level(int[] remaining, double[] probabilities, int[] positions, double distance) {}

    private BackwardBundling(PathPoints paths, PathMetric metric, RunContext context) {
        this.paths = paths;
        this.metric = metric;
        this.context = context;
        carried = new double[paths.count()];
    }

    /**
     * From the last stage to the first, reduces the remaining paths by their costs up to that stage's end. A dropped
     * path takes the values of its stand-in until then.
     *
     * @param q each stage's share of the tolerance, relative to that of the stage after it
     */
    public static ScenarioBundles bundle(
            PathPoints paths, PathMetric metric, TreeShape shape, double q, RunContext context) {
        return new BackwardBundling(paths, metric, context).bundle(shape, cumulativeShares(shape.stages(), q));
    }

    private ScenarioBundles bundle(TreeShape shape, double[] shares) {
        ScenarioBundles bundles = new ScenarioBundles(paths, metric, shape);
        int[] all = IntStream.range(0, paths.count()).toArray();
        Level level = new Level(all, paths.probabilities(), all, 0);
        for (int stage = shape.stages() - 1; stage >= 0; stage--) {
            int end = shape.edges()[stage + 1];
            CostMatrix costs = CostMatrix.between(
                    paths.cut(level.remaining, 0, end), level.probabilities, metric, context.executor());
            // Counting from the distance really reached hands on whatever the later stages left unused.
            double limit = shares[stage] * shape.distance();
            Level next = reduced(level, costs, end, shape.goal(stage, Math.max(0, limit - level.distance)));
            if (shape.nodes().isEmpty() && metric.order() > 1 && next.distance > limit) {
                next = reduced(level, costs, end, ReductionTarget.within(safeAllowance(limit, level.distance)));
            }
            level = next;
            for (int path = 0; path < carried.length; path++) {
                bundles.set(stage, path, level.remaining[level.positions[path]]);
                carried[path] = bundles.tally(carried[path], stage, path);
            }
        }
        return bundles;
    }

    private Level reduced(Level level, CostMatrix costs, int end, ReductionTarget goal) {
        KeptScenarios selection = KeptScenarios.of(
                costs, BackwardSelection.shrinkTo(goal, costs, context).kept());
        ScenarioBundles.checkNotStopped(context);
        int[] remaining = Arrays.stream(selection.kept())
                .map(position -> level.remaining[position])
                .toArray();
        int[] positions = Arrays.stream(level.positions)
                .map(position -> selection.standIns()[position])
                .toArray();
        double distance = 0;
        for (int path = 0; path < positions.length; path++) {
            double tally = metric.tally(
                    carried[path],
                    paths.points()[path],
                    paths.points()[remaining[positions[path]]],
                    0,
                    end * paths.width());
            distance += paths.probabilities()[path] * metric.cost(tally);
        }
        return new Level(remaining, selection.probabilities(), positions, distance);
    }

    /**
     * What one more reduction is sure to be able to cost. Above order 1 only the roots of costs obey the triangle
     * inequality. That bound is far from tight, so it is used only where plain addition has overshot.
     */
    private double safeAllowance(double limit, double reached) {
        double root = 1 / metric.order();
        return Math.pow(Math.max(0, Math.pow(limit, root) - Math.pow(reached, root)), metric.order());
    }

    /** For each stage, the share of the tolerance that it and those after it have (equations B.3 and B.4, scaled to 1). */
    private static double[] cumulativeShares(int stages, double q) {
        double[] shares = new double[stages];
        double sum = 0;
        for (int stage = stages - 1; stage >= 0; stage--) {
            sum += Math.pow(q, stages - 1 - stage);
            shares[stage] = sum;
        }
        return Arrays.stream(shares).map(share -> share / shares[0]).toArray();
    }
}
