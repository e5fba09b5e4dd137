package io.headrace.api.step;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.ReplayedSchedule;
import io.headrace.api.plan.Schedule;
import io.headrace.api.provider.Provider;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The neutral judge of schedules. It takes only a schedule's decisions, runs them through the true physics, and finds the
 * volumes, powers, breaches and money for itself. Get it with {@code context.providers().preferred(ScheduleReplayer.class)}.
 */
@ConsumerType
public interface ScheduleReplayer extends Provider {
    /**
     * Replays a schedule on every path of its tree.
     *
     * <p>The decisions are the {@code DISCHARGE} of each plant with a curve and of each unit, the {@code FLOW} of pumps, pump units,
     * gates and rivers, the {@code SPILL} of reservoirs, {@code GENERATION} and {@code TRANSFER}. One that is left out is 0.
     *
     * @param input the watercourse on the schedule's grid, with the water values that it ends on, if any
     * @param parameters values for this provider's own parameters
     * @throws InvalidInputException if the schedule does not fit the grid or the watercourse
     */
    ReplayedSchedule replay(StepInput input, Schedule schedule, Parameters parameters);
}
