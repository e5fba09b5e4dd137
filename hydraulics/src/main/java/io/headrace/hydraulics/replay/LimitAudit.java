package io.headrace.hydraulics.replay;

import io.headrace.api.parameter.Dimension;
import io.headrace.hydraulics.network.Waterways;

/** Holds one object of a replayed plan against its limits at one node, apart from any program that made the plan. */
public record LimitAudit(ReplayLedger ledger, String kind, String name, int node, boolean excusable) {
    private static final double RELATIVE_TOLERANCE = 1e-9;

    /** The same object, for the limits that a lack of water or power can force any plan to miss. */
    public LimitAudit excusably() {
        return new LimitAudit(ledger, kind, name, node, true);
    }

    /** Notes a violation of the limit with that key if a value is too low. */
    public LimitAudit atLeast(String limit, double value, double least, Dimension dimension) {
        if (least - value > ReplayedPlan.TOLERANCE + RELATIVE_TOLERANCE * Math.abs(value)) {
            ledger.violations()
                    .add(new Violation(
                            ledger.network().breach(kind, name, limit, node, least - value, dimension.unit()),
                            dimension,
                            excusable,
                            Waterways.NONE));
        }
        return this;
    }

    /** The same if it is too high. */
    public LimitAudit atMost(String limit, double value, double most, Dimension dimension) {
        return atLeast(limit, -value, -most, dimension);
    }
}
