package io.headrace.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class DetachedSolveTest {
    @Test
    void aSolveThatDoesNotHearAStopIsLeft() {
        CompletableFuture<LpStatus> deaf = new CompletableFuture<>();
        DetachedSolve solve = new DetachedSolve(deaf::join);

        assertThat(solve.await(() -> Optional.of(Cancellation.Reason.INTERRUPTED)))
                .isEmpty();
        assertThat(DetachedSolve.anyIsRunning()).isTrue();

        deaf.complete(LpStatus.OPTIMAL);
        assertThat(solve.await(Cancellation.NEVER)).contains(LpStatus.OPTIMAL);
    }

    /** Of things that weigh 2, 3 and 4 and are worth 3, 4 and 6, the first and the last are the best that 6 allows. */
    @Test
    void aSearchTellsOfItsSolutionsInTheModelsOwnTerms() {
        HighsApi.bind();
        SolveRunner runner = new SolveRunner();
        try (NativeInstance handle = runner.handle()) {
            int[] all = {0, 1, 2};
            handle.call(highs -> HighsApi.changeObjectiveSense(highs, HighsApi.MAXIMISE));
            handle.call(highs -> HighsApi.addCols(
                    highs, 3, new double[] {3, 4, 6}, new double[3], new double[] {1, 1, 1}, 0, 0, 0, 0));
            handle.call(highs -> HighsApi.addRows(
                    highs, 1, new double[1], new double[] {6}, 3, new int[1], all, new double[] {2, 3, 4}));
            handle.call(highs -> HighsApi.changeColsIntegralityBySet(highs, 3, all, new int[] {1, 1, 1}));
            runner.followSolutions(3);

            runner.solve(SolveOptions.DEFAULT.withCancellation(() -> Optional.empty()), 3);
        }

        assertThat(runner.incumbent().values().toArray()).containsExactly(new double[] {1, 0, 1}, within(1e-9));
        assertThat(runner.incumbent().objective()).isCloseTo(9, within(1e-9));
        assertThat(runner.incumbent().bound()).isGreaterThanOrEqualTo(9 - 1e-9);
    }

    @Test
    void theTimeThatRemainsIsHighssOwnLimit() {
        Cancellation limited = new Cancellation() {
            @Override
            public Optional<Reason> reason() {
                return Optional.empty();
            }

            @Override
            public Optional<Duration> remaining() {
                return Optional.of(Duration.ofSeconds(3));
            }
        };
        SolveOptions options = SolveOptions.DEFAULT.withCancellation(limited);

        assertThat(SolveRunner.seconds(options)).isBetween(3.0, 3.1);
        assertThat(SolveRunner.seconds(options.withTimeLimit(Duration.ofSeconds(2))))
                .isEqualTo(2);
    }
}
