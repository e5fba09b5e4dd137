package io.headrace.tree.select;

import io.headrace.api.control.Cancellation;
import io.headrace.api.result.Status;
import io.headrace.tree.cost.CostMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Improves a selection by swapping a kept point for a dropped one wherever that lowers the distance. One row of costs
 * prices a candidate against every kept point at once, as in Schubert and Rousseeuw's FasterPAM. Not thread-safe.
 */
public final class SwapHeuristic {
    private static final int BETWEEN_CHECKS = 256;

    private final CostMatrix costs;
    private final int[] kept;
    private final BitSet isKept = new BitSet();
    private final int[] first;
    private final int[] second;
    private final double[] firstCost;
    private final double[] secondCost;
    private double distance;
    private int made;

    /** The costs must be symmetric. */
    public SwapHeuristic(CostMatrix costs, int[] start) {
        this.costs = costs;
        kept = start.clone();
        Arrays.stream(kept).forEach(isKept::set);
        first = new int[costs.size()];
        second = new int[costs.size()];
        firstCost = new double[costs.size()];
        secondCost = new double[costs.size()];
        IntFunction<double[]> towards = costs.towards(kept);
        IntStream.range(0, costs.size()).forEach(point -> rank(point, towards.apply(point)));
        distance = costs.expected(firstCost);
    }

    /** Goes round the points until a whole round brings no swap. */
    public Status improve(int passes, Cancellation cancellation) {
        int size = costs.size();
        int sinceSwap = 0;
        for (int pass = 0; pass < passes; pass++) {
            for (int from = 0; from < size; from += BETWEEN_CHECKS) {
                if (cancellation.isRequested()) {
                    return Status.of(cancellation.reason().orElseThrow());
                }
                int[] candidates = IntStream.range(from, Math.min(size, from + BETWEEN_CHECKS))
                        .toArray();
                int before = made;
                costs.forEachRow(candidates, this::swapInIfBetter);
                sinceSwap = made == before ? sinceSwap + candidates.length : 0;
                if (sinceSwap >= size) {
                    return Status.CONVERGED;
                }
            }
        }
        return Status.ITERATION_LIMIT;
    }

    public int[] kept() {
        return kept.clone();
    }

    public int made() {
        return made;
    }

    private void swapInIfBetter(int candidate, double[] row) {
        if (isKept.get(candidate)) {
            return;
        }
        double withCandidate = 0;
        double[] lossOfDropping = new double[kept.length];
        for (int point = 0; point < row.length; point++) {
            double nearest = Math.min(row[point], firstCost[point]);
            withCandidate += costs.probability(point) * nearest;
            lossOfDropping[first[point]] +=
                    costs.probability(point) * (Math.min(row[point], secondCost[point]) - nearest);
        }
        int slot = TieBreaking.firstLowest(lossOfDropping);
        if ((withCandidate + lossOfDropping[slot]) * TieBreaking.WITHIN < distance) {
            swap(slot, candidate, row);
        }
    }

    private void swap(int slot, int candidate, double[] row) {
        isKept.clear(kept[slot]);
        isKept.set(candidate);
        kept[slot] = candidate;
        IntFunction<double[]> towards = costs.towards(kept);
        for (int point = 0; point < row.length; point++) {
            if (first[point] == slot || second[point] == slot) {
                rank(point, towards.apply(point));
            } else {
                offer(point, slot, row[point]);
            }
        }
        distance = costs.expected(firstCost);
        made++;
    }

    private void rank(int point, double[] toKept) {
        firstCost[point] = Double.POSITIVE_INFINITY;
        secondCost[point] = Double.POSITIVE_INFINITY;
        for (int slot = 0; slot < toKept.length; slot++) {
            offer(point, slot, toKept[slot]);
        }
    }

    private void offer(int point, int slot, double cost) {
        if (cost < firstCost[point]) {
            second[point] = first[point];
            secondCost[point] = firstCost[point];
            first[point] = slot;
            firstCost[point] = cost;
        } else if (cost < secondCost[point]) {
            second[point] = slot;
            secondCost[point] = cost;
        }
    }
}
