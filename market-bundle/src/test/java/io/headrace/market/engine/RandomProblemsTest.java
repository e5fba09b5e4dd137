package io.headrace.market.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.Rows;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.market.analysis.SolvedProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomProblemsTest {
    private static final int SIZE = 4;

    /** Demands that the decision must make room for, with no other way out, so that many decisions are infeasible. */
    private record Supply(long seed, boolean whole) implements TwoStage {
        @Override
        public FirstStage firstStage() {
            SplittableRandom random = new SplittableRandom(seed);
            FirstStage first = new FirstStage();
            for (int variable = 0; variable < SIZE; variable++) {
                first.rows().term(first.add(0, 6, -random.nextDouble(1, 9), 6, whole && variable > 0), 1);
            }
            first.rows().between(0, random.nextInt(4, 16));
            return first;
        }

        @Override
        public Recourse recourse() {
            SplittableRandom random = new SplittableRandom(~seed);
            Columns columns = new Columns();
            Rows rows = new Rows();
            IntStream.range(0, 2 * SIZE).forEach(column -> columns.add(0, 3, 0));
            for (int row = 0; row < SIZE; row++) {
                IntStream.range(0, 2 * SIZE)
                        .forEach(column -> rows.term(column, random.nextDouble(-0.3, column < SIZE ? 1 : 0.4)));
                rows.between(0, row % 2 == 0 ? 0 : 2);
            }
            return new Written(columns, rows, path -> {
                Series drawn = path.values().get(0);
                return new Recourse.ScenarioData(
                        IntStream.range(0, 2 * SIZE)
                                .mapToDouble(column -> 12 * drawn.at(column) - 3)
                                .toArray(),
                        IntStream.range(0, SIZE)
                                .mapToDouble(row -> 1 + 2 * drawn.at(2 * SIZE + row))
                                .toArray(),
                        List.of(
                                LinkingFunction.of(0, 0.2, 0, -0.3 * drawn.at(0)),
                                new LinkingFunction(1, 0, new int[] {1, 2}, new double[] {0.2, -0.1})),
                        IntStream.range(0, SIZE)
                                .mapToObj(column -> LinkingFunction.of(column, 0.1, column, 0.5 + drawn.at(column)))
                                .toList());
            });
        }

        @Override
        public double stake(EvaluatedDecision decision, Optional<EvaluatedDecision> idle) {
            return 100;
        }
    }

    /** The first path has no probability, but must have a plan like the rest. */
    private static ScenarioTree paths(long seed) {
        SplittableRandom random = new SplittableRandom(1000 + seed);
        double[] chances = {0, 0.1, 0.15, 0.2, 0.25, 0.3};
        return new ScenarioTree(
                3 * SIZE,
                List.of(Variable.PRICE),
                Arrays.stream(chances)
                        .mapToObj(chance -> new Scenario(
                                "p" + chance,
                                chance,
                                List.of(Series.of(random.doubles(3 * SIZE).toArray()))))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyVariantEqualsTheOneProgram(boolean whole) {
        int infeasible = 0;
        int walled = 0;
        for (long seed = 0; seed < 40; seed++) {
            Supply problem = new Supply(seed, whole);
            Optional<TwoStageSolution> expected =
                    Engines.of(problem, Engines.EXTENSIVE).solve(paths(seed), List.of());
            infeasible += expected.isEmpty() ? 1 : 0;
            for (TwoStageOptions options : Engines.variants()) {
                Optional<TwoStageSolution> found = SolvedProblem.find(Engines.of(problem, options), paths(seed))
                        .map(SolvedProblem::solution);
                assertThat(found.isPresent()).as("seed %s, %s", seed, options).isEqualTo(expected.isPresent());
                if (found.isPresent()) {
                    assertThat(found.get().objective())
                            .as("seed %s, %s", seed, options)
                            .isCloseTo(expected.get().objective(), within(2e-5));
                    assertThat(found.get().bound()).isCloseTo(expected.get().objective(), within(2e-5));
                    assertThat(found.get().log())
                            .allMatch(iteration ->
                                    iteration.bound() >= expected.get().objective() - 2e-5);
                    assertThat(problem.firstStage().isWhole(found.get().best().decision()))
                            .isTrue();
                    walled += found.get().log().stream().anyMatch(iteration -> Double.isNaN(iteration.tried())) ? 1 : 0;
                }
            }
        }
        assertThat(infeasible).as("problems without a decision").isBetween(1, 30);
        assertThat(walled).as("searches that needed a feasibility cut").isGreaterThan(50);
    }
}
