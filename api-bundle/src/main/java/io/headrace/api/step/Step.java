package io.headrace.api.step;

import io.headrace.api.result.StepResult;
import org.osgi.annotation.versioning.ConsumerType;

/** A step that fills none of the roles. */
@ConsumerType
public interface Step extends StepProvider {
    StepResult run(StepInput input, RunContext context);
}
