package io.headrace.api.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.TimeGrid;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Steps that can be read as they would have stood at some moment of the study's time. Thread-safe. */
@ProviderType
public interface PipelineTemplate {
    /**
     * The steps at one moment.
     *
     * @param warnings what was doubtful in the files
     */
    record Reading(List<StepDefinition> steps, List<Fault> warnings) {
        public Reading {
            steps = List.copyOf(steps);
            warnings = List.copyOf(warnings);
        }
    }

    /**
     * The steps at the start of a horizon, with every history cut off there. Their start state is still the study's.
     *
     * @param horizon the grid of the steps that have none of their own
     * @param repeat if present, prices, inflows, loads and renewable power repeat this much of the past in place of their own future
     * @throws InvalidInputException with every fault found
     */
    Reading at(TimeGrid horizon, Optional<Duration> repeat);

    /** A digest of all the study's files, by which a checkpoint can tell that it belongs to them. */
    String fingerprint();
}
