package io.headrace.market.engine;

import io.headrace.api.control.Cancellation;
import io.headrace.highs.HighsSolver;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The engine in each of its variants. */
final class Engines {
    static final TwoStageOptions EXTENSIVE =
            new TwoStageOptions(TwoStageOptions.SolutionMethod.EXTENSIVE, 1, true, true, 1e-9, 5000);

    private Engines() {}

    /** Single, partial and multi-cuts, each with and without the trust region and the removal of cuts. */
    static List<TwoStageOptions> variants() {
        return IntStream.range(0, 12)
                .mapToObj(index -> new TwoStageOptions(
                        TwoStageOptions.SolutionMethod.L_SHAPED,
                        new int[] {1, 2, 1000}[index % 3],
                        index / 3 % 2 == 0,
                        index < 6,
                        1e-9,
                        5000))
                .toList();
    }

    static TwoStageSolver of(TwoStage problem, TwoStageOptions options) {
        return new TwoStageSolver(
                problem,
                options,
                new SolveResources(new HighsSolver(), Optional.empty(), Cancellation.NEVER, message -> {}));
    }
}
