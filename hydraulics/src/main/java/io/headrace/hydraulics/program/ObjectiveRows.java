package io.headrace.hydraulics.program;

import io.headrace.api.scenario.ScenarioTree;
import java.util.stream.IntStream;

/** Turns the nodes' money into the objective, with the average value at risk after Rockafellar and Uryasev. */
final class ObjectiveRows {
    /** With no weight at all, a path that is impossible, or too good to matter, would get an arbitrary plan. */
    private static final double LEAST_WEIGHT = 1e-7;

    private final LpBuilder lp;
    private final ScenarioTree tree;
    private final double meanShare;
    private int[] shortfallRows = new int[0];

    ObjectiveRows(LpBuilder lp) {
        this.lp = lp;
        tree = lp.network().tree();
        meanShare = Math.max(10 * LEAST_WEIGHT, 1 - lp.network().risk().weight());
    }

    void write() {
        for (int node = 0; node < tree.nodeCount(); node++) {
            lp.maximise(lp.earnings(node), meanWeight(node));
        }
        if (meanShare < 1) {
            int valueAtRisk = lp.column(-LpBuilder.INFINITY, LpBuilder.INFINITY);
            lp.maximise(LinearExpression.of(valueAtRisk), 1 - meanShare);
            shortfallRows = IntStream.range(0, tree.scenarioCount())
                    .map(path -> shortfall(path, valueAtRisk))
                    .toArray();
        }
    }

    private int shortfall(int path, int valueAtRisk) {
        int shortfall = lp.column(0, LpBuilder.INFINITY);
        lp.penalise(
                shortfall,
                (1 - meanShare)
                        * tree.scenario(path).probability()
                        / lp.network().risk().alpha());
        LinearExpression uncovered = LinearExpression.of(valueAtRisk).add(shortfall, -1);
        for (int step = 0; step < tree.steps(); step++) {
            uncovered.add(lp.earnings(tree.nodeOf(path, step)), -1);
        }
        return lp.constrain(uncovered, -LpBuilder.INFINITY, 0);
    }

    /** What a unit of each node's discounted money adds to the objective at a solution: its risk-adjusted probability. */
    double[] weights(double[] duals) {
        double[] weights = IntStream.range(0, tree.nodeCount())
                .mapToDouble(this::meanWeight)
                .toArray();
        for (int path = 0; path < shortfallRows.length; path++) {
            for (int step = 0; step < tree.steps(); step++) {
                weights[tree.nodeOf(path, step)] += duals[shortfallRows[path]];
            }
        }
        return weights;
    }

    private double meanWeight(int node) {
        return tree.probabilityOf(node) > 0 ? meanShare * tree.probabilityOf(node) : LEAST_WEIGHT;
    }
}
