package io.headrace.market.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.Rows;
import io.headrace.api.result.Status;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.market.analysis.SampleAverageApproximation;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * A newsvendor buys at 1 and sells at 4 into a demand that is uniform from 0 to 100. Buying x earns 3x − x²/50, which
 * is 112.5 at best, for x = 75. Buying the mean demand earns 100, so the VSS is 12.5.
 */
class SaaCoverageTest {
    private static final ScenarioSource DEMAND = (stream, count) -> {
        SplittableRandom random = new SplittableRandom(stream);
        return Farmer.harvests(random.doubles(count, 0, 100).toArray());
    };

    private record Newsvendor(double price) implements TwoStage {
        @Override
        public FirstStage firstStage() {
            FirstStage first = new FirstStage();
            first.add(0, 100, -1, 100, false);
            return first;
        }

        @Override
        public Recourse recourse() {
            Columns columns = new Columns();
            Rows rows = new Rows();
            rows.term(columns.add(0, 100, price), 1).between(Double.NEGATIVE_INFINITY, 0);
            return new Written(
                    columns,
                    rows,
                    path -> new Recourse.ScenarioData(
                            columns.costs(),
                            path.values().get(0).toArray(),
                            List.of(),
                            List.of(LinkingFunction.of(0, 0, 0, 1))));
        }

        @Override
        public double stake(EvaluatedDecision decision, Optional<EvaluatedDecision> idle) {
            return 100;
        }
    }

    private static SampleAverageApproximation.SaaResult run(
            double price, SampleAverageApproximation.SaaSettings settings) {
        return new SampleAverageApproximation(Engines.of(new Newsvendor(price), Engines.EXTENSIVE), DEMAND, settings)
                .run(message -> {}, paths -> new IllegalStateException());
    }

    @Test
    void theIntervalCoversTheOptimumAboutAsOftenAsItClaims() {
        int runs = 300;
        long covered = IntStream.range(0, runs)
                .mapToObj(seed -> run(4, new SampleAverageApproximation.SaaSettings(30, 30, 4, 100, 0, seed))
                        .estimates()
                        .get(0)
                        .optimum())
                .filter(optimum -> optimum.low() <= 112.5 && 112.5 <= optimum.high())
                .count();

        // 95 % is 285, with a standard deviation of 3.8. A sample's optimum is too high on average, which adds a
        // little.
        assertThat(covered).isBetween(276L, 297L);
    }

    @Test
    void theSampleGrowsUntilTheLossIsWithinTheTolerance() {
        SampleAverageApproximation.SaaResult result =
                run(4, new SampleAverageApproximation.SaaSettings(10, 5000, 10, 0, 0.003, 1));
        SampleAverageApproximation.SaaEstimate last =
                result.estimates().get(result.estimates().size() - 1);
        double bought = result.answer().solution().best().decision()[0];
        double mean = result.answer().deterministic().orElseThrow()[0];

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.estimates())
                .extracting(SampleAverageApproximation.SaaEstimate::samples)
                .startsWith(10, 20, 40);
        assertThat(112.5 - (3 * bought - bought * bought / 50)).isLessThan(0.3);
        assertThat(112.5 - (3 * mean - mean * mean / 50))
                .isBetween(
                        last.vss().orElseThrow().low(), last.vss().orElseThrow().high());
        assertThat(last.vss().orElseThrow().low()).isPositive();
    }

    @Test
    void aToleranceThatIsNotReachedShowsInTheStatus() {
        SampleAverageApproximation.SaaResult result =
                run(4, new SampleAverageApproximation.SaaSettings(4, 10, 3, 0, 0, 1));

        assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(result.estimates())
                .extracting(SampleAverageApproximation.SaaEstimate::samples)
                .containsExactly(4, 8, 10);
    }
}
