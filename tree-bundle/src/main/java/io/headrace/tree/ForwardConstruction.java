package io.headrace.tree;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.TreeBuilder;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** A tree from a fan, built from the start. The role {@code construction} gets it unless the operator chooses. */
@Component(service = TreeBuilder.class, property = "service.ranking:Integer=1")
public final class ForwardConstruction implements TreeBuilder {
    @Override
    public String name() {
        return "forward-construction";
    }

    @Override
    public String description() {
        return "Turns a fan into a tree by splitting paths as they move apart, from the first stage to the last.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return ConstructionRun.PARAMETERS;
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return ConstructionRun.check(time, parameters);
    }

    @Override
    public StepResult build(StepInput input, RunContext context) {
        return new ConstructionRun(input, context).forward();
    }
}
