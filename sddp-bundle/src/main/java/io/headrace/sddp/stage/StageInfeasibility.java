package io.headrace.sddp.stage;

import io.headrace.api.fault.Breach;
import io.headrace.sddp.cuts.FeasibilityCut;

/**
 * By how much a stage must miss its limits.
 *
 * @param margin minus the least weighted amount
 * @param limit the one that is missed most, with the amount that one unit of the margin stands for
 */
public record StageInfeasibility(ValueAndSlopes margin, Breach limit) {
    /** The limit, with the amount by which it is missed. */
    public Breach missed() {
        return FeasibilityCut.scaled(limit, -margin.value());
    }
}
