package io.headrace.testkit;

import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;

/** The contract of a {@link Step}. */
public abstract class StepContract extends StepProviderContract<Step> {
    protected StepContract() {}

    @Override
    protected final StepResult perform(Step provider, StepInput input, RunContext context) {
        return provider.run(input, context);
    }
}
