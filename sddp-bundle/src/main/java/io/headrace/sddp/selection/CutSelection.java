package io.headrace.sddp.selection;

import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.sddp.cuts.OptimalityCutPool;
import java.io.Serializable;
import java.util.List;

/**
 * Picks the cuts that an LP starts with. Any other cut that a solution breaks is added and the LP solved again, so the choice
 * changes the time that a solve takes, and never its value.
 */
public interface CutSelection extends Serializable {
    /** At least one of a pool's cuts, for an LP that is expected to end near the given state and has so many pools. */
    List<AffineCut> select(OptimalityCutPool pool, double[] guess, int pools);
}
