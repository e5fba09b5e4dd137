package io.headrace.sddp.sampling;

import io.headrace.sddp.model.SddpModel;

/** Picks a path through the branches. It depends on nothing but its arguments. */
public interface SamplingScheme {
    /**
     * The branch at each position.
     *
     * @param draw the path's number among those of this seed, from 0
     */
    int[] path(SddpModel model, int length, long seed, long draw);
}
