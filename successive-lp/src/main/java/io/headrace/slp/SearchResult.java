package io.headrace.slp;

import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Status;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import java.util.List;

/**
 * The best plan of a search.
 *
 * @param objective its value on true physics
 * @param waterValues money per Mm3 by reservoir and node, with the commitment held fixed
 * @param notes what the user should know of how good the plan is
 */
public record SearchResult(
        Status status,
        ReplayedPlan outcome,
        double objective,
        double[][] waterValues,
        List<SlpIteration> log,
        List<String> notes) {
    /** The plan as a step's product. */
    public Schedule schedule() {
        return ScheduleItems.of(outcome, waterValues);
    }
}
