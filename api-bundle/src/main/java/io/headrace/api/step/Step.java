package io.headrace.api.step;

import io.headrace.api.result.StepResult;
import org.osgi.annotation.versioning.ConsumerType;

/** A step that fills none of the roles. */
@ConsumerType
public interface Step extends StepProvider {
    /** Does the step's work. It throws an {@code InvalidInputException} for bad input, and a {@code StepFailedException} if it has no result. */
    StepResult run(StepInput input, RunContext context);
}
