package io.headrace.api.study;

import io.headrace.api.cluster.WorkerInfo;
import io.headrace.api.result.StepResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step that has run.
 *
 * @param version the version of the provider's bundle
 * @param solver the LP solver's name and version, or null if the step uses none
 * @param seconds the step's own wall time
 * @param workers those of a cluster, with what each did for the step
 */
public record StepRecord(
        StepDefinition definition,
        String provider,
        String version,
        @Nullable String solver,
        double seconds,
        StepResult result,
        List<WorkerInfo> workers) {
    public StepRecord(
            StepDefinition definition,
            String provider,
            String version,
            @Nullable String solver,
            double seconds,
            StepResult result) {
        this(definition, provider, version, solver, seconds, result, List.of());
    }

    public StepRecord {
        workers = List.copyOf(workers);
    }
}
