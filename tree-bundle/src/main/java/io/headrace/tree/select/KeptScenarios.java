package io.headrace.tree.select;

import io.headrace.tree.cost.CostMatrix;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Kept points, with each point's probability given to the nearest of them, which is the optimal redistribution (Støa,
 * equations 3.3 and 3.4). A kept point that would get no probability is left out.
 *
 * @param kept rising
 * @param probabilities for each of {@code kept}
 * @param standIns for every point, the position in {@code kept} of the one that stands for it
 * @param distance the probability-weighted cost to the stand-ins
 */
public record KeptScenarios(int[] kept, double[] probabilities, int[] standIns, double distance) {
    public static KeptScenarios of(CostMatrix costs, int[] chosen) {
        int[] kept = Arrays.stream(chosen).sorted().toArray();
        IntFunction<double[]> towards = costs.towards(kept);
        double[] probabilities = new double[kept.length];
        int[] standIns = new int[costs.size()];
        double distance = 0;
        for (int point = 0; point < standIns.length; point++) {
            double[] row = towards.apply(point);
            standIns[point] = TieBreaking.firstLowest(row);
            probabilities[standIns[point]] += costs.probability(point);
            distance += costs.probability(point) * row[standIns[point]];
        }
        int[] used = IntStream.range(0, kept.length)
                .filter(i -> probabilities[i] > 0)
                .map(i -> kept[i])
                .toArray();
        return used.length == kept.length || used.length == 0
                ? new KeptScenarios(kept, probabilities, standIns, distance)
                : of(costs, used);
    }
}
