package io.headrace.scenario.model;

import io.headrace.api.result.StepResult;
import io.headrace.scenario.history.ObservedSeries;
import java.util.List;
import java.util.Map;

/** A model that has been fitted or loaded. Immutable. */
public interface FittedModel {
    /** How far back a simulation starts at most. Older observations are forgotten by then. */
    int LONGEST_LEAD = 1000;

    /**
     * Prepares to continue some observations.
     *
     * @param past a series for each variable, with nothing from period 0 on
     * @param count the periods to simulate, from 0
     */
    PathSimulator after(List<ObservedSeries> past, int count);

    /** Its part of {@code model.json}. */
    Map<String, Object> content();

    /** Adds its coefficients and other findings to a result. */
    void describe(StepResult.Builder result);

    /** The first period in which some series is no longer known. */
    static int unknownFrom(List<ObservedSeries> past) {
        return past.stream()
                .mapToInt(series -> series.unknownFrom(-LONGEST_LEAD))
                .min()
                .orElseThrow();
    }
}
