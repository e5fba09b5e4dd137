package io.headrace.hydraulics.replay;

import io.headrace.api.fault.Breach;

/**
 * A soft limit that is missed at a node.
 *
 * @param cost what that costs a path through the node, discounted
 */
public record SoftBreach(Violation violation, int node, double cost) {
    public Breach breach() {
        return violation.breach();
    }
}
