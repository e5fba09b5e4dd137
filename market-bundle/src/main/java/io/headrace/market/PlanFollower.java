package io.headrace.market;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.Need;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import java.util.List;
import java.util.stream.IntStream;

/** A step that builds on an earlier step's plan, with that step's grid and watercourse. */
abstract class PlanFollower implements Step {
    @Override
    public final List<Need> needs() {
        return List.of(Need.required(Schedule.class));
    }

    abstract StepResult follow(Schedule plan, Watercourse watercourse, RunContext context);

    @Override
    public final StepResult run(StepInput input, RunContext context) {
        if (input.all(Schedule.class).size() > 1) {
            throw new InvalidInputException(
                    Location.NOWHERE, "The step is given several plans.", "Name one in 'from'.");
        }
        Schedule plan = input.get(Schedule.class);
        return follow(plan, input.watercourseOf(plan), context).toBuilder()
                .note("It follows the plan of '" + input.makerOf(plan) + "', on that step's time and watercourse.")
                .build();
    }

    /** Refuses a plan that differs from path to path in its first steps. */
    static void requireOnePath(Schedule plan, int steps) {
        ScenarioTree tree = plan.tree();
        if (IntStream.range(0, tree.scenarioCount())
                .anyMatch(path -> tree.nodeOf(path, steps - 1) != tree.nodeOf(0, steps - 1))) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "The plan has %s paths, which have parted by %s."
                            .formatted(tree.scenarioCount(), plan.time().stamp(steps)),
                    "Follow a plan for one forecast, such as that of 'shop'.");
        }
    }
}
