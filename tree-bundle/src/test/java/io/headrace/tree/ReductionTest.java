package io.headrace.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headrace.api.model.Series;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReductionTest {
    static Stream<Arguments> cases() {
        return IntStream.range(0, 18)
                .mapToObj(i -> Arguments.of(
                        i, List.of("euclidean", "manhattan", "max").get(i % 3), 1 + i / 3 % 3 * 0.5, 1 + i / 9));
    }

    private static List<Integer> kept(StepResult result) {
        return Fans.treeOf(result).scenarios().stream()
                .map(path -> Integer.valueOf(path.name()))
                .toList();
    }

    private static double distance(ScenarioTree fan, double[][] costs, Collection<Integer> kept) {
        double sum = 0;
        for (int i = 0; i < costs.length; i++) {
            double nearest = Double.POSITIVE_INFINITY;
            for (int j : kept) {
                nearest = Math.min(nearest, costs[i][j]);
            }
            sum += fan.scenario(i).probability() * nearest;
        }
        return sum;
    }

    private static Set<Integer> toggled(Set<Integer> set, int path) {
        Set<Integer> other = new TreeSet<>(set);
        if (!other.remove(path)) {
            other.add(path);
        }
        return other;
    }

    /** Adds or drops the best path, found by trying each. */
    private static Set<Integer> greedy(ScenarioTree fan, double[][] costs, int count, boolean forward) {
        Set<Integer> kept = new TreeSet<>(
                IntStream.range(0, forward ? 0 : costs.length).boxed().toList());
        while (kept.size() != count) {
            Set<Integer> now = kept;
            kept = IntStream.range(0, costs.length)
                    .filter(path -> now.contains(path) != forward)
                    .mapToObj(path -> toggled(now, path))
                    .map(set -> Map.entry(distance(fan, costs, set), set))
                    .min(Map.Entry.comparingByKey())
                    .orElseThrow()
                    .getValue();
        }
        return kept;
    }

    @Test
    void keepsTheMedianAndThenTheOutlier() {
        // From 2: .1·2 + .2·1 + .3·8 = 2.8, the least. With 10 as well, .4 is left.
        ScenarioTree fan = Fans.of(
                new double[] {.1, .2, .4, .3}, new double[] {0}, new double[] {1}, new double[] {2}, new double[] {10});
        StepResult result = Fans.run("fast-forward, keep: 2", fan);
        assertThat(kept(result)).containsExactly(2, 3);
        assertThat(Fans.treeOf(result).scenario(0).probability()).isCloseTo(0.7, within(1e-15));
        assertThat(result.figure("distance")).isCloseTo(0.4, within(1e-15));
        assertThat(result.figure("relative_distance")).isCloseTo(1 / 7.0, within(1e-15));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void choosesAsPlainGreedySearchAndReachesTheTransportOptimum(int seed, String norm, double order, int variables) {
        ScenarioTree fan = Fans.random(seed, 70, 7, variables);
        double[][] costs = Fans.costs(fan, fan.scenarios(), norm, order);
        int keep = 1 + seed % 7;
        for (String method : List.of("fast-forward", "backward-reduction", "k-medoids")) {
            StepResult result = Fans.run("%s, keep: %s, norm: %s, order: %s".formatted(method, keep, norm, order), fan);
            assertThat(result.figure("distance"))
                    .isCloseTo(Fans.transport(fan, Fans.treeOf(result), norm, order), withinPercentage(1e-6));
            if (!method.equals("k-medoids")) {
                assertThat(kept(result))
                        .containsExactlyElementsOf(greedy(fan, costs, keep, method.equals("fast-forward")));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void staysNearTheBestOfAllSubsets(int seed, String norm, double order, int variables) {
        ScenarioTree fan = Fans.random(seed, 11, 5, variables);
        double[][] costs = Fans.costs(fan, fan.scenarios(), norm, order);
        IntToDoubleFunction best = count -> IntStream.range(1, 1 << 11)
                .filter(bits -> Integer.bitCount(bits) == count)
                .mapToDouble(bits -> distance(
                        fan,
                        costs,
                        BitSet.valueOf(new long[] {bits}).stream().boxed().toList()))
                .min()
                .orElseThrow();
        BiFunction<String, Integer, Double> found = (method, count) -> Fans.run(
                        "%s, keep: %s, norm: %s, order: %s".formatted(method, count, norm, order), fan)
                .figure("distance");

        assertThat(found.apply("fast-forward", 1)).isCloseTo(best.applyAsDouble(1), withinPercentage(1e-9));
        assertThat(found.apply("backward-reduction", 10)).isCloseTo(best.applyAsDouble(10), withinPercentage(1e-9));
        double optimum = best.applyAsDouble(4);
        assertThat(List.of(found.apply("fast-forward", 4), found.apply("backward-reduction", 4)))
                .allSatisfy(distance -> assertThat(distance / optimum).isBetween(1 - 1e-12, 1.4));
        assertThat(found.apply("k-medoids", 4) / optimum)
                .isBetween(1 - 1e-12, Math.min(1.15, found.apply("fast-forward", 4) / optimum + 1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast-forward", "backward-reduction"})
    void swapsEndWhereNoSwapHelpsAndNoWorseThanTheyStart(String start) {
        ScenarioTree fan = Fans.random(3, 300, 4, 2);
        double[][] costs = Fans.costs(fan, fan.scenarios(), "euclidean", 1);
        StepResult result = Fans.run("k-medoids, keep: 6, start: " + start, fan);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.figure("start_distance"))
                .isCloseTo(Fans.run(start + ", keep: 6", fan).figure("distance"), within(1e-12))
                .isGreaterThan(result.figure("distance"));
        Set<Integer> kept = new TreeSet<>(kept(result));
        double bestSwap = kept.stream()
                .flatMapToDouble(out -> IntStream.range(0, 300)
                        .filter(in -> !kept.contains(in))
                        .mapToDouble(in -> distance(fan, costs, toggled(toggled(kept, out), in))))
                .min()
                .orElseThrow();
        assertThat(bestSwap).isGreaterThan(result.figure("distance"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast-forward", "backward-reduction"})
    void aToleranceKeepsNoMoreThanItNeeds(String method) {
        ScenarioTree fan = Fans.random(5, 60, 6, 2);
        StepResult result = Fans.run(method + ", tolerance: 0.5", fan);
        assertThat(result.figure("relative_distance")).isLessThanOrEqualTo(0.5);
        assertThat(Fans.run(method + ", keep: " + (kept(result).size() - 1), fan)
                        .figure("relative_distance"))
                .isGreaterThan(0.5);
        assertThat(kept(Fans.run(method + ", tolerance: 0", fan))).hasSize(60);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast-forward", "backward-reduction", "k-medoids"})
    void joinsDoublesAndDropsImpossiblePathsWhenAskedForTooMany(String method) {
        ScenarioTree fan = Fans.of(
                new double[] {.25, .5, 0, .25},
                new double[] {1, 2},
                new double[] {5, 5},
                new double[] {90, 90},
                new double[] {1, 2});
        StepResult result = Fans.run(method + ", keep: 9", fan);
        assertThat(Fans.treeOf(result).scenarios())
                .extracting(Scenario::name, Scenario::probability)
                .containsExactly(tuple("0", .5), tuple("1", .5));
        assertThat(result.figure("distance")).isZero();
        assertThat(result.notes()).singleElement().asString().contains("2 of the 4 paths");

        StepResult alike = Fans.run(
                method + ", tolerance: 0.2", Fans.equallyLikely(new double[] {3}, new double[] {3}, new double[] {3}));
        assertThat(kept(alike)).hasSize(1);
        assertThat(alike.figure("relative_distance")).isZero();
    }

    @Test
    void theEarlierPathWinsATie() {
        assertThat(kept(Fans.run(
                        "fast-forward, keep: 1",
                        Fans.equallyLikely(
                                new double[] {0.7}, new double[] {0.1}, new double[] {0.3}, new double[] {0.5}))))
                .containsExactly(2);
    }

    @Test
    void aConstantVariableChangesNoChoice() {
        ScenarioTree prices = Fans.random(1, 30, 5, 1);
        ScenarioTree both = new ScenarioTree(
                5,
                List.of(Variable.PRICE, Variable.inflow("Lake")),
                prices.scenarios().stream()
                        .map(path -> new Scenario(
                                path.name(),
                                path.probability(),
                                List.of(path.values().get(0), Series.constant(0.1))))
                        .toList());
        assertThat(kept(Fans.run("fast-forward, keep: 5", both)))
                .isEqualTo(kept(Fans.run("fast-forward, keep: 5", prices)));
    }

    @Test
    void aReducedTreeKeepsItsSharedNodes() {
        ScenarioTree tree = Fans.equallyLikely(
                new double[] {1, 2, 3}, new double[] {1, 2, 3.1}, new double[] {1, 2, 9}, new double[] {1, 7, 7});
        assertThat(Fans.run("backward-reduction, keep: 3", tree).figure("nodes"))
                .isEqualTo(1 + 2 + 3);
    }

    /** On a line, five far-apart groups have their medians as the best five. So many paths get no matrix. */
    @ParameterizedTest
    @ValueSource(strings = {"fast-forward", "backward-reduction", "k-medoids"})
    void manyPathsGiveTheSameAtAnyThreadCount(String method) {
        ScenarioTree fan = Fans.equallyLikely(IntStream.range(0, 6005)
                .mapToObj(i -> new double[] {1e6 * (i % 5) + i / 5})
                .toArray(double[][]::new));
        String study = Fans.study(method + ", keep: 5", fan);
        StepResult result = Fans.harness().withWorkers(3).run(study, fan);
        assertThat(Fans.treeOf(result).scenarios()).hasSize(5).allSatisfy(path -> assertThat(path.probability())
                .isCloseTo(0.2, within(1e-12)));
        if (method.equals("k-medoids")) {
            assertThat(kept(result)).containsExactly(3000, 3001, 3002, 3003, 3004);
            assertThat(result.figure("distance")).isCloseTo(600.0 * 601 / 1201, within(1e-9));
        } else {
            assertThat(Fans.treeOf(Fans.run(method + ", keep: 5", fan)).scenarios())
                    .isEqualTo(Fans.treeOf(result).scenarios());
        }
    }

    @Test
    void aStoppedSelectionIsStillATree() {
        ScenarioTree fan = Fans.random(1, 30, 5, 1);
        StepResult result = Fans.harness().interruptedAfter(0).run(Fans.study("fast-forward, keep: 9", fan), fan);
        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(kept(result)).hasSize(1);
    }

    @Test
    void needsExactlyOneGoal() {
        ScenarioTree fan = Fans.random(1, 3, 2, 1);
        assertThatThrownBy(() -> Fans.run("fast-forward", fan)).hasMessageContaining("neither 'keep' nor 'tolerance'");
        assertThatThrownBy(() -> Fans.run("k-medoids, keep: 1, tolerance: 0.1", fan))
                .hasMessageContaining("both 'keep' and 'tolerance'");
    }
}
