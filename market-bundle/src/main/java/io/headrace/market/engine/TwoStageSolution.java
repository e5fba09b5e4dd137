package io.headrace.market.engine;

import io.headrace.api.result.Status;
import java.util.List;
import java.util.Optional;

/**
 * The end of a search.
 *
 * @param bound the most that any decision can earn
 * @param stake the money that gaps are measured against, above 0
 * @param idle the worth of {@link TwoStage#idle}, if there is such a decision and it is feasible
 * @param starts the worth of each decision that the search started from, if it is feasible
 */
public record TwoStageSolution(
        Status status,
        TwoStageOptions.SolutionMethod method,
        EvaluatedDecision best,
        double bound,
        double stake,
        Optional<EvaluatedDecision> idle,
        List<Optional<EvaluatedDecision>> starts,
        List<BendersIteration> log) {
    /**
     * One decision that was tried.
     *
     * @param tried its objective, or NaN if it was infeasible
     * @param cuts those in the master after it
     */
    public record BendersIteration(double tried, double best, double bound, int cuts) {}

    public double objective() {
        return best.objective();
    }

    /** The money that a solver's rounding can hide in a value. */
    public static double noise(double value) {
        return 1e-11 * Math.abs(value) + 1e-6;
    }

    /** The money that gaps are measured against, given what a decision can influence. */
    public static double stakeOf(double influenced, double objective) {
        return Math.max(Math.abs(influenced), IncumbentTracker.leastStake(objective));
    }

    /** False where the stake only stands in for 0, so that shares of it mean nothing. */
    public boolean hasStake() {
        return stake > IncumbentTracker.leastStake(objective());
    }
}
