package io.headrace.market;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Feature;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StartStateChange;
import io.headrace.api.step.Step;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Starts later steps from where a plan has brought the river by their start, as a re-plan during the day must. */
@Component(service = Step.class)
public final class CarryOver extends PlanFollower {
    @Override
    public String name() {
        return "carry-over";
    }

    @Override
    public String description() {
        return "Starts each later step from the state that an earlier plan has reached by that step's start.";
    }

    @Override
    public List<Class<? extends Product>> makes() {
        return List.of(StartStateChange.class);
    }

    @Override
    public Set<Feature> features(Parameters step) {
        return Feature.ANY;
    }

    @Override
    StepResult follow(Schedule plan, Watercourse planned, RunContext context) {
        TimeGrid own = plan.time();
        StartStateChange change = (time, watercourse) -> {
            if (time.epochMillisOf(0) <= own.epochMillisOf(0)) {
                return watercourse;
            }
            int steps = IntStream.rangeClosed(1, own.steps())
                    .filter(edge -> own.epochMillisOf(edge) == time.epochMillisOf(0))
                    .findFirst()
                    .orElseThrow(() -> new InvalidInputException(
                            Location.NOWHERE,
                            "The step starts at %s, and no step of the plan that is carried over ends then. That has %s."
                                    .formatted(time.stamp(0), own),
                            "Let it start where one does."));
            requireOnePath(plan, steps);
            return watercourse.startingFrom(plan.stateAfter(planned, 0, steps));
        };
        return StepResult.builder(Status.DONE)
                .product(change)
                .note("A later step that starts after " + own.stamp(0)
                        + " takes its volumes, running units and water under way from the plan.")
                .build();
    }
}
