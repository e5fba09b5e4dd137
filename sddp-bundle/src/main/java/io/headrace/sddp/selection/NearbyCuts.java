package io.headrace.sddp.selection;

import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.sddp.cuts.OptimalityCutPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The cuts that are lowest where the LP is expected to end: a few for each entry of the state. */
public record NearbyCuts() implements CutSelection {
    private static final int LEAST = 12;
    private static final int PER_ENTRY = 2;
    private static final int LEAST_PER_POOL = 3;

    @Override
    public List<AffineCut> select(OptimalityCutPool pool, double[] guess, int pools) {
        int count = Math.max(LEAST_PER_POOL, (LEAST + PER_ENTRY * guess.length) / pools);
        List<AffineCut> planes = pool.planes();
        if (planes.size() <= count) {
            return planes;
        }
        double[] heights = new double[planes.size()];
        for (int index = 0; index < heights.length; index++) {
            heights[index] = planes.get(index).at(guess);
        }
        double[] rising = heights.clone();
        Arrays.sort(rising);
        List<AffineCut> lowest = new ArrayList<>();
        for (int index = 0; index < heights.length; index++) {
            if (heights[index] <= rising[count - 1]) {
                lowest.add(planes.get(index));
            }
        }
        return lowest;
    }
}
