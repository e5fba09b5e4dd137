package io.headrace.hydraulics.network;

import io.headrace.api.scenario.ScenarioTree;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How the paths' totals make one objective: a mix of their mean and their average value at risk (Analui and Kovacevic).
 *
 * @param weight the share of the average value at risk, from 0 to 1
 * @param alpha the fraction of worst outcomes that it averages, above 0 and at most 1
 */
public record MeanCvar(double weight, double alpha) implements Serializable {
    public static final MeanCvar NEUTRAL = new MeanCvar(0, 0.05);

    /** Probabilities that add up to alpha may miss it by rounding. */
    private static final double ROUNDING = 1e-12;

    public MeanCvar {
        if (!(weight >= 0 && weight <= 1 && alpha > 0 && alpha <= 1)) {
            throw new IllegalArgumentException("Out of range: weight " + weight + ", alpha " + alpha);
        }
    }

    /** Takes a total for each path of the tree. */
    public double objective(ScenarioTree tree, double[] totals) {
        return (1 - weight) * mean(tree, totals) + weight * averageValueAtRisk(tree, totals);
    }

    public static double mean(ScenarioTree tree, double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(path -> tree.scenario(path).probability() * values[path])
                .sum();
    }

    /** The least of the paths' values that has at least the given probability at or below it. */
    public static double quantile(ScenarioTree tree, double[] values, double fraction) {
        double below = 0;
        double value = Double.NaN;
        for (int path : IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> values[index]))
                .toList()) {
            if (tree.scenario(path).probability() > 0 && (below == 0 || below < fraction - ROUNDING)) {
                below += tree.scenario(path).probability();
                value = values[path];
            }
        }
        return value;
    }

    public double valueAtRisk(ScenarioTree tree, double[] totals) {
        return quantile(tree, totals, alpha);
    }

    public double averageValueAtRisk(ScenarioTree tree, double[] totals) {
        double edge = valueAtRisk(tree, totals);
        return edge
                - mean(
                                tree,
                                Arrays.stream(totals)
                                        .map(total -> Math.max(0, edge - total))
                                        .toArray())
                        / alpha;
    }
}
