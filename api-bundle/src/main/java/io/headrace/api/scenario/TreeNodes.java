package io.headrace.api.scenario;

import io.headrace.api.model.Series;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the nodes that the paths of a {@link ScenarioTree} share. */
final class TreeNodes {
    private final int[][] nodeByStepAndScenario;
    private final int[] steps;
    private final int[] firstScenarios;
    private final double[] probabilities;

    private record Branch(int parent, Series values) {}

    TreeNodes(int stepCount, Scenario[] scenarios) {
        nodeByStepAndScenario = new int[stepCount][scenarios.length];
        IntStream.Builder stepOfNode = IntStream.builder();
        IntStream.Builder scenarioOfNode = IntStream.builder();
        int count = 0;
        for (int step = 0; step < stepCount; step++) {
            Map<Branch, Integer> branches = new HashMap<>();
            for (int scenario = 0; scenario < scenarios.length; scenario++) {
                Branch branch = new Branch(before(scenario, step), valuesAt(scenarios[scenario], step));
                Integer node = branches.get(branch);
                if (node == null) {
                    node = count++;
                    branches.put(branch, node);
                    stepOfNode.add(step);
                    scenarioOfNode.add(scenario);
                }
                nodeByStepAndScenario[step][scenario] = node;
            }
        }
        steps = stepOfNode.build().toArray();
        firstScenarios = scenarioOfNode.build().toArray();
        probabilities = new double[count];
        for (int[] nodes : nodeByStepAndScenario) {
            for (int scenario = 0; scenario < scenarios.length; scenario++) {
                probabilities[nodes[scenario]] += scenarios[scenario].probability();
            }
        }
    }

    private static Series valuesAt(Scenario scenario, int step) {
        // Adding 0.0 makes -0.0 equal to 0.0.
        return Series.generate(
                scenario.values().size(),
                variable -> scenario.values().get(variable).at(step) + 0.0);
    }

    private int before(int scenario, int step) {
        return step == 0 ? ScenarioTree.NO_NODE : nodeByStepAndScenario[step - 1][scenario];
    }

    int count() {
        return steps.length;
    }

    int of(int scenario, int step) {
        return nodeByStepAndScenario[step][scenario];
    }

    int parent(int node) {
        return before(firstScenarios[node], steps[node]);
    }

    int step(int node) {
        return steps[node];
    }

    int scenario(int node) {
        return firstScenarios[node];
    }

    double probability(int node) {
        return probabilities[node];
    }
}
