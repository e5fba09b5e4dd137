package io.headrace.api.study;

import io.headrace.api.fault.Fault;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline of steps on a watercourse.
 *
 * @param warnings what is allowed but looks unintended
 * @param currency the code of its money, or empty if nothing says what that is
 * @param now the moment that its relative times count from, or null if it has none
 * @param settings each key of its files with its value, in short, for comparing two studies
 */
public record Study(
        String title,
        List<StepDefinition> pipeline,
        List<Fault> warnings,
        String currency,
        @Nullable ZonedDateTime now,
        Map<String, String> settings) {
    public Study(String title, List<StepDefinition> pipeline, List<Fault> warnings) {
        this(title, pipeline, warnings, "", null, Map.of());
    }

    public Study {
        pipeline = List.copyOf(pipeline);
        warnings = List.copyOf(warnings);
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    /** The same study with other warnings. */
    public Study withWarnings(List<Fault> others) {
        return new Study(title, pipeline, others, currency, now, settings);
    }
}
