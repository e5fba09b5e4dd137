package io.headrace.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstructionTest {
    private static final ScenarioTree TWO_PAIRS = Fans.of(
            new double[] {.55, .1, .2, .15},
            new double[] {10, 20, 20},
            new double[] {11, 21, 40},
            new double[] {12, 60, 60},
            new double[] {9, 62, 90});

    private static int[] nodesPerStep(ScenarioTree tree) {
        int[] nodes = new int[tree.steps()];
        IntStream.range(0, tree.nodeCount()).forEach(node -> nodes[tree.stepOf(node)]++);
        return nodes;
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward-construction", "backward-construction"})
    void bundlesPathsWhosePastsAreAlike(String method) {
        StepResult result = Fans.run(method + ", nodes: [1, 2, 4], norm: manhattan", TWO_PAIRS);
        assertThat(Fans.treeOf(result).scenarios())
                .extracting(path -> path.values().get(0))
                .containsExactly(
                        Series.of(10, 20, 20), Series.of(10, 20, 40), Series.of(10, 60, 60), Series.of(10, 60, 90));
        assertThat(Fans.treeOf(result).scenarios())
                .extracting(Scenario::probability)
                .containsExactly(.55, .1, .2, .15);
        assertThat(result.figure("distance")).isCloseTo(.1 * 2 + .2 * 2 + .15 * 3, within(1e-12));
    }

    static Stream<Arguments> cases() {
        return IntStream.range(0, 36)
                .mapToObj(i -> Arguments.of(
                        i,
                        i % 2 == 0 ? "forward-construction" : "backward-construction",
                        List.of("euclidean", "manhattan", "max").get(i / 2 % 3),
                        1 + i / 6 % 2,
                        0.25 * (1 + i / 12)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void staysWithinTheToleranceByTheTransportLp(int seed, String method, String norm, int order, double tolerance) {
        ScenarioTree fan = Fans.random(seed, 40, 9, 1 + seed % 5 % 2);
        StepResult result =
                Fans.run("%s, tolerance: %s, norm: %s, order: %s".formatted(method, tolerance, norm, order), fan);
        double[][] costs = Fans.costs(fan, fan.scenarios(), norm, order);
        double single = IntStream.range(0, 40)
                .mapToDouble(j -> IntStream.range(0, 40)
                        .mapToDouble(i -> fan.scenario(i).probability() * costs[i][j])
                        .sum())
                .min()
                .orElseThrow();

        assertThat(result.figure("relative_distance"))
                .isCloseTo(result.figure("distance") / single, within(1e-9))
                .isBetween(tolerance / 2, tolerance + 1e-12);
        assertThat(Fans.transport(fan, Fans.treeOf(result), norm, order))
                .isBetween(0.8 * result.figure("distance"), result.figure("distance") + 1e-7);
        assertThat(result.figure("nodes")).isLessThan(40 * 9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward-construction", "backward-construction"})
    void branchesOnlyWhereAsked(String method) {
        ScenarioTree fan = Fans.random(2, 200, 8, 2);
        assertThat(nodesPerStep(Fans.treeOf(Fans.run(method + ", branch_at: [3, 4], nodes: [1, 5, 30]", fan))))
                .containsExactly(1, 1, 5, 30, 30, 30, 30, 30);
        assertThat(nodesPerStep(Fans.treeOf(Fans.run(method + ", nodes: [2, 7]", fan))))
                .containsExactly(2, 2, 2, 2, 7, 7, 7, 7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward-construction", "backward-construction"})
    void losesNothingAtToleranceZeroOrWithNodesToSpare(String method) {
        ScenarioTree tree = Fans.of(
                new double[] {.25, .25, 0, .25, .25},
                new double[] {1, 2, 3},
                new double[] {1, 2, 4},
                new double[] {8, 8, 8},
                new double[] {1, 5, 5},
                new double[] {1, 2, 3});
        for (String goal : List.of("tolerance: 0", "nodes: [9, 9, 9]")) {
            StepResult result = Fans.run(method + ", " + goal, tree);
            assertThat(result.figure("distance")).isZero();
            assertThat(nodesPerStep(Fans.treeOf(result))).containsExactly(1, 2, 3);
            assertThat(Fans.treeOf(result).scenarios())
                    .extracting(Scenario::probability)
                    .containsExactlyInAnyOrder(.5, .25, .25);
        }
    }

    @Test
    void aLowerQSpendsTheToleranceOnFewerLeaves() {
        ScenarioTree fan = Fans.random(4, 100, 12, 1);
        assertThat(Fans.run("backward-construction, tolerance: 0.5, q: 0.3", fan)
                        .figure("scenarios"))
                .isLessThan(
                        Fans.run("backward-construction, tolerance: 0.5", fan).figure("scenarios"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            nodes: [3, 2]                 | 'nodes' falls in [3, 2]
            nodes: [1, 2, 3, 4]           | 4 numbers for 3 steps
            nodes: []                     | 0 numbers for 3 steps
            nodes: [1], branch_at: [2]    | 1 numbers for 2 stages
            tolerance: 0.1, branch_at: 4  | Give rising steps, up to 3
            nodes: [1], q: 0.5            | 'q' shares out a tolerance
            norm: max                     | neither 'nodes' nor 'tolerance'
            """)
    void refuses(String keys, String message) {
        assertThatThrownBy(() -> Fans.run("backward-construction, " + keys, TWO_PAIRS))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
