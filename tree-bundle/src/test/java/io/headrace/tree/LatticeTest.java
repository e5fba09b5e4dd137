package io.headrace.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LatticeTest {
    private static final Variable INFLOW = Variable.inflow("Lake");

    private static Lattice lattice(String keys, ScenarioTree fan) {
        return Fans.run("lattice, " + keys, fan).product(Lattice.class).orElseThrow();
    }

    private static double[] after(double[] reach, List<Series> transition) {
        assertThat(transition)
                .hasSize(reach.length)
                .allSatisfy(row -> assertThat(row.stream().sum()).isCloseTo(1, within(1e-12)));
        return IntStream.range(0, transition.get(0).size())
                .mapToDouble(to -> IntStream.range(0, reach.length)
                        .mapToDouble(from -> reach[from] * transition.get(from).at(to))
                        .sum())
                .toArray();
    }

    private static double[] prices(Lattice.Stage stage) {
        return stage.states().stream()
                .mapToDouble(state -> state.get(Variable.PRICE))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"k-means", "stochastic-approximation"})
    void findsAKnownChainAndClosesItAlike(String method) {
        double[][] chain = {{.8, .2, 0}, {.1, .8, .1}, {0, .2, .8}};
        Random random = new Random(1);
        double[][] paths = new double[8000][4];
        for (double[] path : paths) {
            int state = (random.nextInt(4) + 1) / 2;
            for (int step = 0; step < 4; step++) {
                path[step] = 20 + 30 * state + random.nextGaussian();
                double draw = random.nextDouble();
                state = draw < chain[state][0] ? 0 : draw < chain[state][0] + chain[state][1] ? 1 : 2;
            }
        }
        Lattice lattice = lattice("states: 3, method: " + method, Fans.equallyLikely(paths));
        assertThat(prices(lattice.stages().get(2))).containsExactly(new double[] {20, 50, 80}, within(0.1));
        for (int from = 0; from < 3; from++) {
            assertThat(lattice.stages().get(2).transition().get(from).toArray())
                    .containsExactly(chain[from], within(0.03));
            assertThat(lattice.closingTransition().get(from).toArray()).containsExactly(chain[from], within(0.03));
        }
    }

    /** Max (1960): the best four levels for a standard normal are ±0.4528 and ±1.510, and leave 0.1175 of its variance. */
    @ParameterizedTest
    @ValueSource(strings = {"k-means", "stochastic-approximation"})
    void nearsTheBestQuantiserOfANormal(String method) {
        StepResult result = Fans.run("lattice, states: 4, method: " + method, Fans.random(2, 20_000, 2, 1));
        assertThat(prices(result.product(Lattice.class).orElseThrow().stages().get(1)))
                .containsExactly(new double[] {34.9, 45.47, 54.53, 65.1}, within(1.5));
        assertThat(result.figure("variance_kept")).isCloseTo(0.8825, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({
        "k-means, joint, 500",
        "k-means, independent, 500",
        "stochastic-approximation, joint, 500",
        "k-means, joint, 9",
        "stochastic-approximation, independent, 9"
    })
    void keepsEachStagesMeansWithDistinctStatesThatCanAllBeReached(String method, String inflow, int paths) {
        ScenarioTree fan = Fans.random(3, paths, 6, 2);
        Lattice lattice = lattice("states: 7, method: %s, inflow: %s".formatted(method, inflow), fan);
        double[] reach = {1};
        for (int step = 0; step < 6; step++) {
            Lattice.Stage stage = lattice.stages().get(step);
            reach = after(reach, stage.transition());
            assertThat(Arrays.stream(reach).min().orElseThrow()).isPositive();
            assertThat(stage.states()).hasSize(7).doesNotHaveDuplicates();
            assertThat(prices(stage)).isSorted();
            assertThat(stage.states().get(0).containsKey(INFLOW)).isEqualTo(inflow.equals("joint"));
            for (int variable = 0; variable < 2; variable++) {
                Variable key = fan.variables().get(variable);
                double gap = stage.outcomes().stream()
                        .mapToDouble(outcome ->
                                outcome.probability() * outcome.values().getOrDefault(key, 0.0))
                        .sum();
                for (int state = 0; state < 7; state++) {
                    gap += reach[state] * stage.states().get(state).getOrDefault(key, 0.0);
                }
                for (Scenario path : fan.scenarios()) {
                    gap -= path.probability() * path.values().get(variable).at(step);
                }
                assertThat(gap).isCloseTo(0, within(1e-10));
            }
        }
        assertThat(after(reach, lattice.closingTransition()))
                .containsExactly(lattice.stages().get(0).transition().get(0).toArray(), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"k-means", "stochastic-approximation"})
    void hasNoMoreStatesThanThePathsHaveValues(String method) {
        ScenarioTree fan = Fans.of(
                new double[] {.6, .3999, .0001, 0},
                new double[] {.1, 1, 5},
                new double[] {.1, 1, 7},
                new double[] {.1, 2, 7},
                new double[] {9, 9, 9});
        Lattice lattice = lattice("states: 5, method: " + method, fan);
        assertThat(lattice.stages())
                .extracting(LatticeTest::prices)
                .containsExactly(new double[] {.1}, new double[] {1, 2}, new double[] {5, 7});
        assertThat(lattice.stages().get(2).transition().get(1)).isEqualTo(Series.of(0, 1));
        assertThat(lattice.closingTransition()).containsExactly(Series.of(1), Series.of(1));
    }

    @Test
    void oneStageClosesIndependently() {
        Lattice lattice = lattice("states: 2", Fans.of(new double[] {.25, .75}, new double[] {1}, new double[] {2}));
        assertThat(lattice.closingTransition()).hasSize(2).allSatisfy(row -> assertThat(row.toArray())
                .containsExactly(new double[] {.25, .75}, within(1e-12)));
    }

    @Test
    void theSeedDecidesAndInflowsCanBeLeftOut() {
        ScenarioTree fan = Fans.random(3, 300, 3, 2);
        assertThat(lattice("seed: 4", fan)).isEqualTo(lattice("seed: 4", fan)).isNotEqualTo(lattice("seed: 5", fan));
        assertThat(lattice("inflow: omit", fan).stages()).allSatisfy(stage -> {
            assertThat(stage.states().get(0)).containsOnlyKeys(Variable.PRICE);
            assertThat(stage.outcomes()).containsExactly(new Lattice.Outcome(1, Map.of()));
        });
        assertThatThrownBy(() -> lattice("outcomes: 4", fan)).hasMessageContaining("Add 'inflow: independent'");
    }
}
