package io.headrace.sddp.selection;

import io.headrace.sddp.cuts.Plane;
import io.headrace.sddp.cuts.Pool;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The cuts that are lowest where the LP is expected to end: a few for each entry of the state. */
public record NearbyCuts() implements CutSelection {
    private static final int LEAST = 12;
    private static final int PER_ENTRY = 2;
    private static final int LEAST_PER_POOL = 3;

    @Override
    public List<Plane> select(Pool pool, double[] guess, int pools) {
        int count = Math.max(LEAST_PER_POOL, (LEAST + PER_ENTRY * guess.length) / pools);
        List<Plane> planes = pool.planes();
        if (planes.size() <= count) {
            return planes;
        }
        double[] heights = planes.stream().mapToDouble(plane -> plane.at(guess)).toArray();
        double[] rising = heights.clone();
        Arrays.sort(rising);
        return IntStream.range(0, heights.length)
                .filter(index -> heights[index] <= rising[count - 1])
                .mapToObj(planes::get)
                .toList();
    }
}
