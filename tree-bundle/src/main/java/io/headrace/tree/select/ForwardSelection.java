package io.headrace.tree.select;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.result.Status;
import io.headrace.api.step.RunContext;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.tree.cost.CostMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Fast forward selection (Heitsch and Römisch; Støa, algorithm B.1). It holds the distance that keeping each point
 * would give. A pick changes those only through the points that it comes nearer to, so only their rows are read again.
 * Not thread-safe.
 */
public final class ForwardSelection {
    /** How far rounding may have moved a running score, relative to its first value. */
    private static final double DRIFT = 1e-11;

    private final CostMatrix costs;
    private final RunContext context;
    private final double[] firstScores;
    private final double[] scores;
    private final BitSet kept = new BitSet();
    private final int first;
    private double[] nearest;
    private double[] nearestInScores;
    private @Nullable SelectedPoint next;

    private record SelectedPoint(int point, double distance) {}

    /** Starts with the best single point. */
    public ForwardSelection(CostMatrix costs, RunContext context) {
        this.costs = costs;
        this.context = context;
        scores = new double[costs.size()];
        nearest = new double[costs.size()];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        // Against a nearest cost of 0 every score is 0, so the first scores are an update like any other.
        nearestInScores = new double[costs.size()];
        if (!updateScores()) {
            throw ParallelRowScan.stoppedEarly();
        }
        firstScores = scores.clone();
        if (!Arrays.stream(scores).allMatch(Double::isFinite)) {
            throw new StepFailedException(
                    "The costs between the paths are too large for a number. Use a lower 'order'.");
        }
        first = best().point();
        keep(first);
    }

    /** Adds the point that lowers the distance most, until the goal is met. */
    public ReductionTrace growTo(ReductionTarget goal) {
        SortedMap<Integer, Double> distances = new TreeMap<>(Map.of(count(), distance()));
        while (!goal.isMet(count(), distance()) && count() < costs.size()) {
            if (context.cancellation().isRequested() || !updateScores()) {
                return new ReductionTrace(
                        kept(),
                        distances,
                        Status.of(context.cancellation().reason().orElseThrow()));
            }
            grow();
            distances.put(count(), distance());
        }
        return new ReductionTrace(kept(), distances, Status.DONE);
    }

    /** The best single point. */
    public int first() {
        return first;
    }

    public int count() {
        return kept.cardinality();
    }

    public int[] kept() {
        return kept.stream().toArray();
    }

    public double distance() {
        return costs.expected(nearest);
    }

    /** How much {@link #grow} would lower the distance. */
    public double gainOfNext() {
        return count() == costs.size() ? 0 : distance() - next().distance();
    }

    public void grow() {
        keep(next().point());
    }

    private SelectedPoint next() {
        if (next == null) {
            if (!updateScores()) {
                throw ParallelRowScan.stoppedEarly();
            }
            next = best();
        }
        return next;
    }

    private void keep(int point) {
        nearest = nearestWith(point);
        kept.set(point);
        next = null;
    }

    private double[] nearestWith(int point) {
        double[] column = costs.to(point);
        double[] nearer = new double[nearest.length];
        for (int i = 0; i < nearer.length; i++) {
            nearer[i] = Math.min(nearest[i], column[i]);
        }
        return nearer;
    }

    /** Scores the front runners afresh, so that rounding in the running scores never decides. */
    private SelectedPoint best() {
        double bar = Double.POSITIVE_INFINITY;
        for (int point = kept.nextClearBit(0); point < scores.length; point = kept.nextClearBit(point + 1)) {
            bar = Math.min(bar, scores[point] + DRIFT * firstScores[point]);
        }
        double highest = bar;
        int[] leaders = pointsWhere(point -> scores[point] - DRIFT * firstScores[point] <= highest && !kept.get(point));
        double[] exact = Arrays.stream(leaders)
                .mapToDouble(point -> costs.expected(nearestWith(point)))
                .toArray();
        int winner = TieBreaking.firstLowest(exact);
        return new SelectedPoint(leaders[winner], exact[winner]);
    }

    private int[] pointsWhere(IntPredicate wanted) {
        int[] points = new int[scores.length];
        int count = 0;
        for (int point = 0; point < scores.length; point++) {
            if (wanted.test(point)) {
                points[count++] = point;
            }
        }
        return Arrays.copyOf(points, count);
    }

    private boolean updateScores() {
        int[] moved = pointsWhere(point -> nearest[point] != nearestInScores[point] && costs.probability(point) > 0);
        ScoreChanges work = new ScoreChanges(costs, nearestInScores, nearest);
        nearestInScores = nearest;
        return ParallelRowScan.over(moved, costs, work, context, this::add);
    }

    private void add(double[] change) {
        for (int point = 0; point < scores.length; point++) {
            scores[point] += change[point];
        }
    }

    /** What some points' new nearest costs do to every candidate's score. */
    private record ScoreChanges(CostMatrix costs, double[] before, double[] after) implements Work<int[], double[]> {
        @Override
        public Worker<int[], double[]> start(WorkerContext context) {
            return points -> {
                double[] change = new double[costs.size()];
                costs.forEachRow(
                        points,
                        (point, row) -> add(change, row, costs.probability(point), before[point], after[point]));
                return change;
            };
        }

        private static void add(double[] change, double[] row, double probability, double was, double is) {
            for (int i = 0; i < change.length; i++) {
                change[i] += probability * (Math.min(row[i], is) - Math.min(row[i], was));
            }
        }
    }
}
