package io.headrace.market.engine;

/**
 * How to solve a two-stage problem.
 *
 * @param groups the cuts of each round: 1 for single cuts, and at least the number of paths for multi-cuts
 * @param gap as a share of {@link TwoStage#stake}
 * @param iterations the most decisions to try
 */
public record TwoStageOptions(
        SolutionMethod method, int groups, boolean trustRegion, boolean removeIdleCuts, double gap, int iterations) {
    public static final int GROUPS = 100;

    /** The way to the optimum. */
    public enum SolutionMethod {
        AUTO,
        L_SHAPED,
        EXTENSIVE
    }
}
