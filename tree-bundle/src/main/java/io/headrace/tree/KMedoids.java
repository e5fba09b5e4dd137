package io.headrace.tree;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.TreeReducer;
import io.headrace.tree.select.ReductionTrace;
import io.headrace.tree.select.SwapHeuristic;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** A greedy selection, improved by swaps. */
@Component(service = TreeReducer.class)
public final class KMedoids implements TreeReducer {
    static final Parameter<String> START = Parameter.choice(
                    "start", List.of("fast-forward", "backward-reduction"), "The method whose selection is improved.")
            .withDefault("fast-forward");
    static final Parameter<Integer> PASSES = Parameter.whole(
                    "passes", Range.atLeast(1), "The most times that each path is tried as a replacement.")
            .withDefault(20);

    @Override
    public String name() {
        return "k-medoids";
    }

    @Override
    public String description() {
        return "Improves a greedy selection by swapping kept paths for dropped ones, until no swap lowers the distance.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(ReductionRun.PARAMETERS.stream(), Stream.<Parameter<?>>of(START, PASSES))
                .toList();
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return ReductionRun.check(parameters);
    }

    @Override
    public StepResult reduce(StepInput input, RunContext context) {
        ReductionRun reduction = new ReductionRun(input, context);
        ReductionTrace start =
                context.parameters().get(START).equals("fast-forward") ? reduction.forward() : reduction.backward();
        SwapHeuristic swaps = new SwapHeuristic(reduction.costs(), start.kept());
        Status status = swaps.improve(context.parameters().get(PASSES), context.cancellation());
        return reduction
                .result(new ReductionTrace(swaps.kept(), start.distances(), status))
                .figure(
                        "start_distance",
                        "Distance before swaps",
                        start.distances().getOrDefault(start.kept().length, 0.0),
                        "")
                .figure("swaps", "Swaps", swaps.made(), "")
                .build();
    }
}
