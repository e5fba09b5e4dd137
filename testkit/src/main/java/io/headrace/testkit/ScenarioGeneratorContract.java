package io.headrace.testkit;

import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.ScenarioGenerator;
import io.headrace.api.step.StepInput;
import org.junit.jupiter.api.Test;

/** The contract of a {@link ScenarioGenerator}. */
public abstract class ScenarioGeneratorContract extends StepProviderContract<ScenarioGenerator> {
    protected ScenarioGeneratorContract() {}

    @Override
    protected final StepResult perform(ScenarioGenerator provider, StepInput input, RunContext context) {
        return provider.generate(input, context);
    }

    @Test
    void fitsTheGridAndTheWatercourse() {
        Futures.checkFit(run(input()), input());
    }
}
