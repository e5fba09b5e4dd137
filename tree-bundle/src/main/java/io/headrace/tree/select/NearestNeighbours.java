package io.headrace.tree.select;

import io.headrace.api.step.RunContext;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.tree.cost.CostMatrix;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each point's two nearest among a shrinking set of kept points. A short list of the nearest ones is held for each, so
 * that costs are seldom worked out again. Not thread-safe.
 */
final class NearestNeighbours {
    private static final int LISTED = 32;

    final int[] first;
    final int[] second;
    final double[] firstCost;
    final double[] secondCost;

    private final CostMatrix costs;
    private final List<Nearest> lists = new ArrayList<>();
    private final boolean[] dropped;
    private int count;
    private int[] targets;
    private @Nullable IntFunction<double[]> towards;

    /** Needs at least two points. */
    NearestNeighbours(CostMatrix costs, RunContext context) {
        this.costs = costs;
        count = costs.size();
        targets = costs.all();
        dropped = new boolean[count];
        first = new int[count];
        second = new int[count];
        firstCost = new double[count];
        secondCost = new double[count];
        if (!ParallelRowScan.over(
                targets, costs, new NeighbourList(costs), context, part -> lists.addAll(List.of(part)))) {
            throw ParallelRowScan.stoppedEarly();
        }
        IntStream.range(0, count).forEach(this::look);
    }

    /** At least two must stay. */
    void drop(int gone) {
        dropped[gone] = true;
        count--;
        for (int point = 0; point < first.length; point++) {
            if (first[point] == gone || second[point] == gone) {
                look(point);
            }
        }
    }

    private void look(int point) {
        Nearest list = lists.get(point);
        int best = list.nextKept(0, dropped);
        int runnerUp = list.nextKept(best + 1, dropped);
        if (runnerUp >= list.points().length) {
            lists.set(point, listAgain(point));
            look(point);
            return;
        }
        first[point] = list.points()[best];
        firstCost[point] = list.costs()[best];
        second[point] = list.points()[runnerUp];
        secondCost[point] = list.costs()[runnerUp];
    }

    private Nearest listAgain(int point) {
        if (towards == null || 2 * count < targets.length) {
            targets = Arrays.stream(targets).filter(target -> !dropped[target]).toArray();
            towards = costs.towards(targets);
        }
        return Nearest.of(targets, towards.apply(point), dropped);
    }

    /** Points in order of rising cost. */
    private record Nearest(int[] points, double[] costs) implements Serializable {
        static Nearest of(int[] targets, double[] row, boolean[] dropped) {
            int[] points = new int[LISTED];
            double[] costs = new double[LISTED];
            int size = 0;
            for (int i = 0; i < row.length; i++) {
                if ((size < LISTED || row[i] < costs[LISTED - 1]) && !dropped[targets[i]]) {
                    size = Math.min(LISTED, size + 1);
                    int at = size - 1;
                    for (; at > 0 && costs[at - 1] > row[i]; at--) {
                        costs[at] = costs[at - 1];
                        points[at] = points[at - 1];
                    }
                    costs[at] = row[i];
                    points[at] = targets[i];
                }
            }
            return new Nearest(Arrays.copyOf(points, size), costs);
        }

        int nextKept(int from, boolean[] dropped) {
            int at = from;
            while (at < points.length && dropped[points[at]]) {
                at++;
            }
            return at;
        }
    }

    private record NeighbourList(CostMatrix costs) implements Work<int[], Nearest[]> {
        @Override
        public Worker<int[], Nearest[]> start(WorkerContext context) {
            int[] all = costs.all();
            boolean[] none = new boolean[all.length];
            return points -> {
                List<Nearest> lists = new ArrayList<>();
                costs.forEachRow(points, (point, row) -> lists.add(Nearest.of(all, row, none)));
                return lists.toArray(Nearest[]::new);
            };
        }
    }
}
