package io.headrace.sddp.stage;

import java.io.Serializable;

/**
 * The sizes of a study's money.
 *
 * @param unit what an LP counts as 1, so that the solver's tolerances mean the same in any currency
 * @param highestWorth the most that one Mm3 can make a difference of
 */
public record MoneyScales(double unit, double highestWorth) implements Serializable {
    /** Money per Mm3 at which nobody would choose to buy water. */
    public double penalty() {
        return 2 * highestWorth;
    }

    /** An amount of money that is lost in the solver's tolerance. */
    public double negligible() {
        return 1e-8 * unit;
    }
}
