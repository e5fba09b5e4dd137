package io.headrace.hydraulics;

import io.headrace.api.model.Series;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.step.StepProvider;
import io.headrace.api.study.StepDefinition;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.testing.Harness;
import io.headrace.testing.Solved;
import java.util.stream.IntStream;

/** Problems written as studies of hourly steps. */
public final class Rivers {
    private Rivers() {}

    public static PlanningProblem hours(int steps, String body) {
        StepDefinition step = new Harness(new Unused("shop", ""))
                .steps(Solved.study(steps, body))
                .get(0);
        return PlanningProblem.deterministic(step.time(), step.watercourse(), EndValue.of(step.watercourse()));
    }

    private record Unused(String name, String description) implements StepProvider {}

    /** A plan in which all else is 0. */
    public static Plan plan(PlanningProblem problem, Schedule.Item... decisions) {
        Plan plan = Plan.idle(problem);
        DecisionSlots slots = new DecisionSlots(problem);
        for (Schedule.Item item : decisions) {
            IntStream.range(0, problem.nodes()).forEach(node -> slots.of(item)
                    .orElseThrow()
                    .add(plan, node, item.values().at(node)));
        }
        return plan;
    }

    public static Schedule.Item item(String object, Quantity quantity, double... values) {
        return new Schedule.Item(object, quantity, Series.of(values));
    }
}
