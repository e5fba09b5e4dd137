package io.headrace.market.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.control.Cancellation;
import io.headrace.api.result.Status;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.highs.HighsSolver;
import io.headrace.market.analysis.SolvedProblem;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FarmerTest {
    private static final ScenarioTree YEARS = Farmer.harvests(1.2, 1, 0.8);

    static Stream<TwoStageOptions> methods() {
        return Stream.concat(Stream.of(Engines.EXTENSIVE), Engines.variants().stream());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void findsThePublishedPlanAndItsWorth(TwoStageOptions options) {
        SolvedProblem answer =
                SolvedProblem.find(Engines.of(new Farmer(), options), YEARS).orElseThrow();

        assertThat(answer.solution().status()).isEqualTo(Status.OPTIMAL);
        assertThat(answer.solution().objective()).isCloseTo(108_390, within(1e-3));
        assertThat(answer.solution().bound()).isCloseTo(108_390, within(1e-3));
        assertThat(answer.solution().best().decision()).containsExactly(new double[] {170, 80, 250}, within(1e-4));
        assertThat(answer.deterministic().orElseThrow()).containsExactly(new double[] {120, 80, 300}, within(1e-6));
        assertThat(answer.solution().objective()
                        - answer.deterministicResult().orElseThrow().objective())
                .isCloseTo(1150, within(1e-3));
    }

    @Test
    void foresightIsWorthThePublishedAmount() {
        SolveResources means = Engines.of(new Farmer(), Engines.EXTENSIVE).resources();
        double mean = YEARS.scenarios().stream()
                .mapToDouble(year -> ExpectedValueProblem.of(new Farmer(), YEARS, year.values(), means)
                        .optimum(0, new double[3])
                        .orElseThrow())
                .average()
                .orElseThrow();

        assertThat(mean - 108_390).isCloseTo(7015.56, within(0.005));
    }

    @Test
    void aSearchThatIsStoppedAtOnceHasTheMeansDecisionAndATrueBound() {
        for (TwoStageOptions options :
                List.of(Engines.EXTENSIVE, Engines.variants().get(0))) {
            SolveResources stopped = new SolveResources(
                    new HighsSolver(),
                    Optional.empty(),
                    () -> Optional.of(Cancellation.Reason.TIME_LIMIT),
                    message -> {});
            TwoStageSolution solution = SolvedProblem.find(new TwoStageSolver(new Farmer(), options, stopped), YEARS)
                    .orElseThrow()
                    .solution();

            assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
            assertThat(solution.objective()).isCloseTo(107_240, within(1e-3));
            assertThat(solution.bound()).isFinite().isGreaterThan(108_390);
        }
    }
}
