package io.headrace.api.study;

import io.headrace.api.result.StepResult;
import org.jspecify.annotations.Nullable;

/**
 * A step that has run.
 *
 * @param version the version of the provider's bundle
 * @param solver the LP solver's name and version, or null if the step uses none
 * @param seconds the step's own wall time
 */
public record StepRecord(
        StepDefinition definition,
        String provider,
        String version,
        @Nullable String solver,
        double seconds,
        StepResult result) {}
