package io.headrace.tree.select;

import io.headrace.api.control.Cancellation;
import io.headrace.api.result.Status;
import io.headrace.api.step.RunContext;
import io.headrace.tree.cost.CostMatrix;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Simultaneous backward reduction (Heitsch and Römisch; Støa, 3.3.3). */
public final class BackwardSelection {
    private BackwardSelection() {}

    /** Drops the point whose loss raises the distance least, counting every point dropped before, while the goal allows. */
    public static ReductionTrace shrinkTo(ReductionTarget goal, CostMatrix costs, RunContext context) {
        int count = costs.size();
        SortedMap<Integer, Double> distances = new TreeMap<>(Map.of(count, 0.0));
        if (count <= Math.max(1, goal.count())) {
            return new ReductionTrace(costs.all(), distances, Status.DONE);
        }
        NearestNeighbours neighbours = new NearestNeighbours(costs, context);
        // What dropping each point adds to the distance; infinite for those that are gone.
        double[] rises = new double[count];
        Optional<Cancellation.Reason> stop = Optional.empty();
        while (count > 1 && stop.isEmpty()) {
            double distance = findRises(rises, neighbours, costs);
            int cheapest = TieBreaking.firstLowest(rises);
            if (!goal.allows(count - 1, distance + rises[cheapest])) {
                break;
            }
            distances.put(--count, distance + rises[cheapest]);
            rises[cheapest] = Double.POSITIVE_INFINITY;
            if (count > 1) {
                neighbours.drop(cheapest);
            }
            stop = context.cancellation().reason();
        }
        int[] kept = IntStream.range(0, rises.length)
                .filter(point -> Double.isFinite(rises[point]))
                .toArray();
        return new ReductionTrace(kept, distances, stop.map(Status::of).orElse(Status.DONE));
    }

    /** Returns the present distance. */
    private static double findRises(double[] rises, NearestNeighbours neighbours, CostMatrix costs) {
        for (int nearest : neighbours.first) {
            rises[nearest] = 0;
        }
        double distance = 0;
        for (int point = 0; point < rises.length; point++) {
            double probability = costs.probability(point);
            rises[neighbours.first[point]] +=
                    probability * (neighbours.secondCost[point] - neighbours.firstCost[point]);
            distance += probability * neighbours.firstCost[point];
        }
        return distance;
    }
}
