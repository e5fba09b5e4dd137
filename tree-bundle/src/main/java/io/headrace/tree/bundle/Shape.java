package io.headrace.tree.bundle;

import io.headrace.tree.select.Goal;
import java.util.List;

/**
 * What a tree is to look like.
 *
 * @param edges the first step of each stage, and then the number of steps
 * @param nodes the most nodes in each stage, or empty to go by distance
 * @param distance the largest distance allowed, where it decides
 */
public record Shape(int[] edges, List<Integer> nodes, double distance) {
    public int stages() {
        return edges.length - 1;
    }

    /** The goal of one stage, which may reach the given distance if distance decides. */
    Goal goal(int stage, double allowed) {
        return nodes.isEmpty() ? Goal.within(allowed) : Goal.keeping(nodes.get(stage));
    }
}
