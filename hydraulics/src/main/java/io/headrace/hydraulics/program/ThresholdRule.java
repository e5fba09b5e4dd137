package io.headrace.hydraulics.program;

import io.headrace.api.model.Series;
import java.io.Serializable;

/** How a {@link StageProgram} takes release thresholds into account. */
public sealed interface ThresholdRule extends Serializable {
    /** The rule itself. The program then also has choices that keep every plant on its curve. */
    record Exact() implements ThresholdRule {}

    /** As if there were none. */
    record Ignored() implements ThresholdRule {}

    /**
     * End volume + slack ≥ bound + (threshold − bound) × discharge / full discharge (Børresen 2022, 4.10 and 4.11).
     *
     * @param bounds Mm3 by plant
     * @param slackCost money per Mm3, or infinite for no slack
     */
    record Convex(Series bounds, double slackCost) implements ThresholdRule {}
}
