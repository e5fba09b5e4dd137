package io.headrace.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.TreeReducer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract of a {@link TreeReducer}. Give it parameters that ask for fewer paths than the input's twelve. */
public abstract class TreeReducerContract extends StepProviderContract<TreeReducer> {
    protected TreeReducerContract() {}

    @Override
    protected final StepResult perform(TreeReducer provider, StepInput input, RunContext context) {
        return provider.reduce(input, context);
    }

    @Override
    protected StepInput input() {
        return Samples.input(Samples.fan());
    }

    @Test
    void keepsSomeOfTheInputsPathsUnchanged() {
        ScenarioTree whole = input().get(ScenarioTree.class);
        ScenarioTree kept = run(input()).product(ScenarioTree.class).orElseThrow();
        assertEquals(whole.variables(), kept.variables());
        assertTrue(kept.scenarioCount() < whole.scenarioCount(), "No path was dropped");
        List<List<Series>> unused =
                new ArrayList<>(whole.scenarios().stream().map(Scenario::values).toList());
        kept.scenarios()
                .forEach(path -> assertTrue(
                        unused.remove(path.values()),
                        "'" + path.name() + "' is not one of the input's paths, or is kept twice"));
    }

    @Test
    void reportsHowManyItKept() {
        StepResult result = run(input());
        assertEquals(result.product(ScenarioTree.class).orElseThrow().scenarioCount(), result.figure("scenarios"));
    }
}
