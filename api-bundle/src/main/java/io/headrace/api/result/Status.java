package io.headrace.api.result;

import io.headrace.api.control.Cancellation;
import java.util.Locale;

/** How a step ended. A step that has no result throws instead. */
public enum Status {
    /** It did its work, which involved no search. */
    DONE(true),
    /** The result is proved the best. */
    OPTIMAL(true),
    /** The iterations found nothing more to gain. */
    CONVERGED(true),
    /** The iterations ran out while the result still improved. */
    ITERATION_LIMIT(false),
    /** The best result found within the step's time limit. */
    TIME_LIMIT(false),
    /** The best result found before the user stopped the run. */
    INTERRUPTED(false),
    /** What it had when it broke off, for the reason in its first note. The run writes its results and fails. */
    FAILED(false);

    private final boolean complete;

    Status(boolean complete) {
        this.complete = complete;
    }

    /** The status of a step that hands back its best result after a stop. */
    public static Status of(Cancellation.Reason reason) {
        return reason == Cancellation.Reason.TIME_LIMIT ? TIME_LIMIT : INTERRUPTED;
    }

    /** Whether more time would not have changed the result. */
    public boolean isComplete() {
        return complete;
    }

    /** As in {@code summary.json}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
