package io.headrace.hydraulics.network;

import io.headrace.api.scenario.ScenarioTree;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Groups the nodes that must share every flow but spill. The nodes of a decision lie in one step, and their parents
 * in one decision.
 */
public final class NonAnticipativity implements Serializable {
    private static final long serialVersionUID = 1;

    private final int[] decisionOfNode;
    private final int sharedSteps;
    private final List<List<Integer>> members = new ArrayList<>();

    private NonAnticipativity(ScenarioTree tree, int commonSteps, boolean beforeSeeing) {
        decisionOfNode = new int[tree.nodeCount()];
        Map<List<Integer>, Integer> byKnowledge = new HashMap<>();
        for (int node = 0; node < tree.nodeCount(); node++) {
            int step = tree.stepOf(node);
            int known = beforeSeeing ? tree.parentOf(node) : node;
            int decision = byKnowledge.computeIfAbsent(
                    List.of(step, step < commonSteps ? ScenarioTree.NO_NODE : known), key -> members.size());
            if (decision == members.size()) {
                members.add(new ArrayList<>());
            }
            members.get(decision).add(node);
            decisionOfNode[node] = decision;
        }
        // Decisions are numbered step by step, so the first to outrun its step is that step's second.
        sharedSteps = IntStream.range(0, size())
                        .filter(decision -> tree.stepOf(firstNode(decision)) < decision)
                        .findFirst()
                        .orElse(tree.steps() + 1)
                - 1;
    }

    /** Each node decides for itself, having seen its values. */
    public static NonAnticipativity perNode(ScenarioTree tree) {
        return new NonAnticipativity(tree, 0, false);
    }

    /**
     * Decisions that know less than their nodes.
     *
     * @param commonSteps so many steps at the start have one decision for all their nodes
     * @param beforeSeeing whether the nodes of one parent share a decision
     */
    public static NonAnticipativity shared(ScenarioTree tree, int commonSteps, boolean beforeSeeing) {
        return new NonAnticipativity(tree, commonSteps, beforeSeeing);
    }

    public int size() {
        return members.size();
    }

    /** The number of steps at the start that have one decision for all paths. */
    public int sharedSteps() {
        return sharedSteps;
    }

    public int of(int node) {
        return decisionOfNode[node];
    }

    public List<Integer> nodes(int decision) {
        return Collections.unmodifiableList(members.get(decision));
    }

    public int firstNode(int decision) {
        return members.get(decision).get(0);
    }
}
