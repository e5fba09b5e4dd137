package io.headrace.sddp.cuts;

import io.headrace.api.fault.Breach;
import io.headrace.hydraulics.cuts.AffineCut;
import java.io.Serializable;

/**
 * A feasibility cut: from a state where its margin is below 0, some path misses a limit.
 *
 * @param margin in Mm3 of water, or what counts as that
 * @param limit the limit that it guards, with the amount that one unit of the margin stands for
 */
public record FeasibilityCut(AffineCut margin, Breach limit) implements Serializable {
    /** The limit, as missed from a state. */
    public Breach missedFrom(double[] state) {
        return scaled(limit, -margin.at(state));
    }

    public static Breach scaled(Breach breach, double factor) {
        return new Breach(
                breach.object(), breach.limit(), breach.step(), breach.time(), factor * breach.amount(), breach.unit());
    }
}
