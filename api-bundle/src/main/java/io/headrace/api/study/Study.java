package io.headrace.api.study;

import io.headrace.api.fault.Fault;
import java.util.List;

/**
 * A pipeline of steps on a watercourse.
 *
 * @param warnings what is allowed but looks unintended
 */
public record Study(String title, List<StepDefinition> pipeline, List<Fault> warnings) {
    public Study {
        pipeline = List.copyOf(pipeline);
        warnings = List.copyOf(warnings);
    }
}
