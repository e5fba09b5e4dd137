package io.headrace.sddp.work;

import io.headrace.sddp.cuts.Future;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.model.Period;
import io.headrace.sddp.stage.StageSolver;
import java.util.stream.IntStream;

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
            return IntStream.range(from, to)
                    .mapToObj(branch -> solver.solve(period.setting(branch, state, space))
                            .map(shortfall ->
                                    new Answer(period.tangent(shortfall.margin(), state, space), shortfall.limit()))
                            .orElseGet(() -> new Answer(period.tangent(solver.worth(), state, space), null)))
                    .toArray(Answer[]::new);
        }
    }
}
