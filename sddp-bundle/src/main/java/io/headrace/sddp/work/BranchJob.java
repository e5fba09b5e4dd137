package io.headrace.sddp.work;

import io.headrace.sddp.cuts.Future;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.model.Period;
import io.headrace.sddp.stage.Shortfall;
import io.headrace.sddp.stage.StageSolver;

/**
 * Solves a run of a state's branches from one incoming state, each from the solution of the last.
 *
 * @param guess a state near which they are likely to end
 */
public record BranchJob(int stage, int from, int to, double[] state, Future future, double[] guess)
        implements Job<Answer[]> {
    @Override
    public Answer[] run(Workshop workshop) {
        StateSpace space = workshop.model().space();
        Period period = workshop.model().periods().get(stage);
        try (StageSolver solver = workshop.open(stage, future, guess)) {
            Answer[] answers = new Answer[to - from];
            for (int branch = from; branch < to; branch++) {
                Shortfall lack =
                        solver.solve(period.setting(branch, state, space)).orElse(null);
                answers[branch - from] = lack == null
                        ? new Answer(period.tangent(solver.worth(), state, space), null)
                        : new Answer(period.tangent(lack.margin(), state, space), lack.limit());
            }
            return answers;
        }
    }
}
