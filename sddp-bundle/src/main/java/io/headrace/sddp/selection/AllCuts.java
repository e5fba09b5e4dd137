package io.headrace.sddp.selection;

import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.sddp.cuts.OptimalityCutPool;
import java.util.List;

/** Leaves none out. */
public record AllCuts() implements CutSelection {
    @Override
    public List<AffineCut> select(OptimalityCutPool pool, double[] guess, int pools) {
        return pool.planes();
    }
}
