package io.headrace.tree.select;

import io.headrace.api.result.Status;
import java.util.SortedMap;

/**
 * What a reduction chose, and how it got there.
 *
 * @param distances the distance at each count that the search passed
 */
public record ReductionTrace(int[] kept, SortedMap<Integer, Double> distances, Status status) {}
