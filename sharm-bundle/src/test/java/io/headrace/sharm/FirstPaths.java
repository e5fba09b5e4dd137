package io.headrace.sharm;

import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Range;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.TreeReducer;
import java.util.List;

/** A reducer whose result is plain to see: the first paths, equally likely, or with {@code backwards} the last. */
final class FirstPaths implements TreeReducer {
    private static final Parameter<Integer> KEEP =
            Parameter.whole("keep", Range.atLeast(1), "How many.").required();
    private static final Parameter<Boolean> BACKWARDS =
            Parameter.flag("backwards", "From the end.").withDefault(false);

    @Override
    public String name() {
        return "first-paths";
    }

    @Override
    public String description() {
        return "Keeps the first paths.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(KEEP, BACKWARDS);
    }

    @Override
    public StepResult reduce(StepInput input, RunContext context) {
        ScenarioTree tree = input.get(ScenarioTree.class);
        int keep = context.parameters().get(KEEP);
        List<Scenario> kept = tree.scenarios().stream()
                .skip(context.parameters().get(BACKWARDS) ? tree.scenarioCount() - keep : 0)
                .limit(keep)
                .map(path -> new Scenario(path.name(), 1.0 / keep, path.values()))
                .toList();
        return StepResult.builder(Status.DONE)
                .product(new ScenarioTree(tree.steps(), tree.variables(), kept))
                .build();
    }
}
