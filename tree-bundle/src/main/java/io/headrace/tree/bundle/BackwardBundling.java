package io.headrace.tree.bundle;

import io.headrace.api.step.RunContext;
import io.headrace.tree.cost.Costs;
import io.headrace.tree.cost.Metric;
import io.headrace.tree.cost.Paths;
import io.headrace.tree.select.BackwardSelection;
import io.headrace.tree.select.Goal;
import io.headrace.tree.select.Selection;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Backward construction (Heitsch and Römisch; Støa, algorithm B.2). */
public final class BackwardBundling {
    private BackwardBundling() {}

    /**
     * From the last stage to the first, reduces the remaining paths by their costs up to that stage's end. A dropped
     * path takes the values of its stand-in until then.
     *
     * @param q each stage's share of the tolerance, relative to that of the stage after it
     */
    public static Bundles bundle(Paths paths, Metric metric, Shape shape, double q, RunContext context) {
        Bundles bundles = new Bundles(paths, metric, shape);
        int[] remaining = IntStream.range(0, paths.count()).toArray();
        double[] probabilities = paths.probabilities();
        int[] positions = remaining.clone();
        double[] carried = new double[paths.count()];
        double[] shares = cumulativeShares(shape.stages(), q);
        double reached = 0;
        for (int stage = shape.stages() - 1; stage >= 0; stage--) {
            int end = shape.edges()[stage + 1];
            Costs costs = Costs.between(paths.cut(remaining, 0, end), probabilities, metric);
            Goal goal = shape.goal(stage, allowance(shape.distance(), shares[stage], reached, metric));
            Selection selection = Selection.of(
                    costs, BackwardSelection.shrinkTo(goal, costs, context).kept());
            Bundles.checkNotStopped(context);

            int[] before = remaining;
            remaining = Arrays.stream(selection.kept())
                    .map(position -> before[position])
                    .toArray();
            probabilities = selection.probabilities();
            reached = 0;
            for (int path = 0; path < positions.length; path++) {
                positions[path] = selection.standIns()[positions[path]];
                int standIn = remaining[positions[path]];
                double tally = metric.tally(
                        carried[path], paths.points()[path], paths.points()[standIn], 0, end * paths.width());
                reached += paths.probabilities()[path] * metric.cost(tally);
                bundles.set(stage, path, standIn);
                carried[path] = bundles.tally(carried[path], stage, path);
            }
        }
        return bundles;
    }

    /**
     * What one more reduction may cost. The roots of such costs obey the triangle inequality, so the sum stays within
     * the share. Counting from the distance really reached hands on whatever the later stages left unused.
     */
    private static double allowance(double distance, double share, double reached, Metric metric) {
        double root = 1 / metric.order();
        return Math.pow(Math.max(0, share * Math.pow(distance, root) - Math.pow(reached, root)), metric.order());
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
