package io.headrace.api.lp;

/** How a solve ended. After any but {@link #OPTIMAL}, ask {@link LpModel#hasSolution}. */
public enum LpStatus {
    /** Optimal, or for a MIP within the gap. */
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    TIME_LIMIT,
    /** The limit on iterations or nodes was reached. */
    WORK_LIMIT,
    INTERRUPTED,
    /** The solver gave up, as a rule for numerical reasons. */
    FAILED
}
