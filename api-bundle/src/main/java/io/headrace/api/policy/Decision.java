package io.headrace.api.policy;

import io.headrace.api.model.Series;
import io.headrace.api.plan.Schedule;
import java.util.List;

/**
 * What a controller does in one step. What is left out is 0, and trade follows from the rest. So do the flows through tunnels
 * and over weirs.
 *
 * @param items each with a constant, or a value for each {@link Segment}: the {@code DISCHARGE} of a plant, of a unit or into a
 *     river, the {@code SPILL} of a reservoir, the {@code FLOW} of a gate or pump, the {@code GENERATION} of a thermal unit, or
 *     the {@code TRANSFER} of a line. The simulation shares a plant's discharge among its units.
 * @param loadings in place of items, for plants whose units run for parts of a long step
 */
public record Decision(List<Schedule.Item> items, List<Loading> loadings) {
    public Decision {
        items = List.copyOf(items);
        loadings = List.copyOf(loadings);
    }

    /** With every flow held throughout its segment. */
    public Decision(List<Schedule.Item> items) {
        this(items, List.of());
    }

    /**
     * How a plant's units run for a part of a segment. They stand for whatever time its loadings leave.
     *
     * @param segment from 0
     * @param share of the segment's time
     * @param flows m3/s through each of the plant's units, in their order
     */
    public record Loading(String plant, int segment, double share, Series flows) {}
}
