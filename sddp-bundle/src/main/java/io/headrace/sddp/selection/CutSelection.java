package io.headrace.sddp.selection;

import io.headrace.hydraulics.cuts.Plane;
import io.headrace.sddp.cuts.Pool;
import java.io.Serializable;
import java.util.List;

/**
 * Picks the cuts that an LP starts with. Any other cut that a solution breaks is added and the LP solved again, so the choice
 * changes the time that a solve takes, and never its value.
 */
public interface CutSelection extends Serializable {
    /** At least one of a pool's cuts, for an LP that is expected to end near the given state and has so many pools. */
    List<Plane> select(Pool pool, double[] guess, int pools);
}
