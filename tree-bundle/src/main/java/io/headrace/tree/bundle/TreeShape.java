package io.headrace.tree.bundle;

import io.headrace.tree.select.ReductionTarget;
import java.util.List;

/**
 * What a tree is to look like.
 *
 * @param edges the first step of each stage, and then the number of steps
 * @param nodes the most nodes in each stage, or empty to go by distance
 * @param distance the largest distance allowed, where it decides
 */
public record TreeShape(int[] edges, List<Integer> nodes, double distance) {
    public int stages() {
        return edges.length - 1;
    }

    /** The goal of one stage, which may reach the given distance if distance decides. */
    ReductionTarget goal(int stage, double allowed) {
        return nodes.isEmpty() ? ReductionTarget.within(allowed) : ReductionTarget.keeping(nodes.get(stage));
    }
}
