package io.headrace.hydraulics.program;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.LpStatus;

/** What the end of a solve means to the user. */
public final class SolveStatuses {
    private SolveStatuses() {}

    /** Throws for a program that is unbounded, or that the solver gave up on. */
    public static boolean isOptimal(LpStatus status) {
        if (status == LpStatus.UNBOUNDED) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "The study can earn without limit, as when power is bought or made cheaply and sold dearly with nothing to cap it.",
                    "Set 'max_power' on thermal units and lines, or 'max_sale' and 'max_buy' on areas.");
        }
        if (status == LpStatus.FAILED) {
            throw new StepFailedException(
                    "The LP solver gave up for numerical reasons. Look for volumes, flows or prices that are many orders of magnitude apart.");
        }
        return status == LpStatus.OPTIMAL;
    }
}
