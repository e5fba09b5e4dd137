package io.headrace.tree;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.TreeBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** A tree from a fan, built from the end. */
@Component(service = TreeBuilder.class)
public final class BackwardConstruction implements TreeBuilder {
    static final Parameter<Double> Q = Parameter.number(
                    "q",
                    Range.POSITIVE.atMost(1),
                    "A stage's share of the tolerance, relative to the next one's. Nearer 1 gives more branchings.")
            .withDefault(0.95);

    @Override
    public String name() {
        return "backward-construction";
    }

    @Override
    public String description() {
        return "Turns a fan into a tree by joining paths whose pasts are alike, from the last stage to the first.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(ConstructionRun.PARAMETERS.stream(), Stream.<Parameter<?>>of(Q))
                .toList();
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        List<Fault> faults = new ArrayList<>(ConstructionRun.check(time, parameters));
        if (parameters.has(Q) && parameters.has(ConstructionRun.NODES)) {
            faults.add(
                    parameters.fault(Q, "'q' shares out a tolerance, but the step goes by 'nodes'.", "Leave it out."));
        }
        return faults;
    }

    @Override
    public StepResult build(StepInput input, RunContext context) {
        return new ConstructionRun(input, context).backward(context.parameters().get(Q));
    }
}
