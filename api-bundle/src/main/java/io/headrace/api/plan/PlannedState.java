package io.headrace.api.plan;

import io.headrace.api.model.RiverState;
import io.headrace.api.result.Product;

/**
 * Where a plan leaves the river. It becomes {@code <step id>/state.yaml}, from which the next plan can start.
 *
 * @param expected whether it is the mean over paths that differ by then
 */
public record PlannedState(RiverState state, boolean expected) implements Product {
    /** The name of its file. */
    public static final String FILE = "state.yaml";
}
