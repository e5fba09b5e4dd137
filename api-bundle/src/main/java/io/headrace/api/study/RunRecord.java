package io.headrace.api.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A finished run.
 *
 * @param steps those that have a result, which after an interruption are fewer than the study has
 * @param inputs the SHA-256 of each file read, by its name
 */
public record RunRecord(Study study, List<StepRecord> steps, Map<String, String> inputs, Provenance provenance) {
    public RunRecord(Study study, List<StepRecord> steps, Map<String, String> inputs) {
        this(study, steps, inputs, Provenance.UNKNOWN);
    }

    public RunRecord {
        steps = List.copyOf(steps);
        inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
    }

    /** The ids of the steps that an interruption left without a result. */
    public List<String> skipped() {
        return study.pipeline().stream()
                .skip(steps.size())
                .map(StepDefinition::id)
                .toList();
    }
}
