package io.headrace.api.policy;

import io.headrace.api.plan.Schedule;
import java.util.List;

/**
 * What a controller does in one step. What is left out is 0, and trade follows from the rest.
 *
 * @param items each with a constant, or a value for each {@link Segment}: the {@code DISCHARGE} of a plant with a curve
 *     or of a unit, the {@code SPILL} of a reservoir, the {@code FLOW} of a gate or pump, the {@code GENERATION} of a
 *     thermal unit, or the {@code TRANSFER} of a line
 */
public record Decision(List<Schedule.Item> items) {
    public Decision {
        items = List.copyOf(items);
    }
}
