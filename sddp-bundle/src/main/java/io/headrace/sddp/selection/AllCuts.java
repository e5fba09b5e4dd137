package io.headrace.sddp.selection;

import io.headrace.hydraulics.cuts.Plane;
import io.headrace.sddp.cuts.Pool;
import java.util.List;

/** Leaves none out. */
public record AllCuts() implements CutSelection {
    @Override
    public List<Plane> select(Pool pool, double[] guess, int pools) {
        return pool.planes();
    }
}
