package io.headrace.tree;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.TreeReducer;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Fast forward selection, and the reducer that the role {@code reduction} gets unless the operator chooses another. */
@Component(service = TreeReducer.class, property = "service.ranking:Integer=1")
public final class FastForward implements TreeReducer {
    @Override
    public String name() {
        return "fast-forward";
    }

    @Override
    public String description() {
        return "Keeps one path after another, each time the one that brings the kept set nearest to the whole.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return ReductionRun.PARAMETERS;
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return ReductionRun.check(parameters);
    }

    @Override
    public StepResult reduce(StepInput input, RunContext context) {
        ReductionRun reduction = new ReductionRun(input, context);
        return reduction.result(reduction.forward()).build();
    }
}
