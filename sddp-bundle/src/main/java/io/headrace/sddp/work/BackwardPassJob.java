package io.headrace.sddp.work;

import io.headrace.sddp.cuts.RiskAdjustedFutureValue;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.model.StageData;
import io.headrace.sddp.stage.StageInfeasibility;
import io.headrace.sddp.stage.StageSolver;

/**
 * Solves a run of a state's branches from one incoming state, each from the solution of the last.
 *
 * @param guess a state near which they are likely to end
 */
public record BackwardPassJob(
        int stage, int from, int to, double[] state, RiskAdjustedFutureValue future, double[] guess)
        implements SddpJob<RealisationResult[]> {
    @Override
    public RealisationResult[] run(SddpWorker worker) {
        StateSpace space = worker.model().space();
        StageData period = worker.model().periods().get(stage);
        try (StageSolver solver = worker.open(stage, future, guess)) {
            RealisationResult[] answers = new RealisationResult[to - from];
            for (int branch = from; branch < to; branch++) {
                StageInfeasibility lack =
                        solver.solve(period.setting(branch, state, space)).orElse(null);
                answers[branch - from] = lack == null
                        ? new RealisationResult(period.tangent(solver.worth(), state, space), null)
                        : new RealisationResult(period.tangent(lack.margin(), state, space), lack.limit());
            }
            return answers;
        }
    }
}
