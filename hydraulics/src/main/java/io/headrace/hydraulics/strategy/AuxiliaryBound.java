package io.headrace.hydraulics.strategy;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import java.util.Arrays;

/** The lower bound of the tight form of a release threshold (Børresen 2022, 4.2.3). */
public final class AuxiliaryBound {
    private AuxiliaryBound() {}

    /**
     * The bound at the end of each stage: the lowest inflow accumulated since the restriction began, up to the threshold.
     * A plant that keeps the exact rule has either saved all of that or reached the threshold.
     *
     * @param leastInflow Mm3 by stage and state
     */
    public static Series of(MarkovChain chain, Reservoir reservoir, Series threshold, double[][] leastInflow) {
        double[] bounds = new double[chain.stages()];
        double[] saved = new double[chain.states(0)];
        // The second lap carries a restriction over the turn of the year, as far as the start volume bears it out.
        for (int lap = 0; lap < (chain.isCyclic() ? 2 : 1); lap++) {
            for (int stage = 0; stage < bounds.length; stage++) {
                double most = Math.min(threshold.at(stage), reservoir.maxVolume());
                for (int state = 0; state < saved.length; state++) {
                    double before = stage == 0 ? Math.min(saved[state], reservoir.startVolume()) : saved[state];
                    saved[state] = chain.isPossible(stage, state)
                            ? Math.max(0, Math.min(before + leastInflow[stage][state], most))
                            : MarkovChain.UNREACHED;
                }
                bounds[stage] = Arrays.stream(saved).min().orElseThrow();
                saved = chain.lowestOnwards(stage, saved);
            }
        }
        return Series.of(bounds);
    }
}
