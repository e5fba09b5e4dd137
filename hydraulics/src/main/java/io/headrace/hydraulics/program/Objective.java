package io.headrace.hydraulics.program;

import io.headrace.api.scenario.ScenarioTree;
import java.util.stream.IntStream;

/** Turns the nodes' money into the objective, with the average value at risk after Rockafellar and Uryasev. */
final class Objective {
    /** With no weight at all, a path that is impossible, or too good to matter, would get an arbitrary plan. */
    private static final double LEAST_WEIGHT = 1e-7;

    private final Draft draft;
    private final ScenarioTree tree;
    private final double meanShare;
    private int[] shortfallRows = new int[0];

    Objective(Draft draft) {
        this.draft = draft;
        tree = draft.network().tree();
        meanShare = Math.max(10 * LEAST_WEIGHT, 1 - draft.network().risk().weight());
    }

    void write() {
        for (int node = 0; node < tree.nodeCount(); node++) {
            draft.maximise(draft.earnings(node), meanWeight(node));
        }
        if (meanShare < 1) {
            int valueAtRisk = draft.column(-Draft.INFINITY, Draft.INFINITY);
            draft.maximise(Sum.of(valueAtRisk), 1 - meanShare);
            shortfallRows = IntStream.range(0, tree.scenarioCount())
                    .map(path -> shortfall(path, valueAtRisk))
                    .toArray();
        }
    }

    private int shortfall(int path, int valueAtRisk) {
        int shortfall = draft.column(0, Draft.INFINITY);
        draft.penalise(
                shortfall,
                (1 - meanShare)
                        * tree.scenario(path).probability()
                        / draft.network().risk().alpha());
        Sum uncovered = Sum.of(valueAtRisk).add(shortfall, -1);
        for (int step = 0; step < tree.steps(); step++) {
            uncovered.add(draft.earnings(tree.nodeOf(path, step)), -1);
        }
        return draft.constrain(uncovered, -Draft.INFINITY, 0);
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
