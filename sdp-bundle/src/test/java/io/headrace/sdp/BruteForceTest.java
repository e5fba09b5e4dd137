package io.headrace.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With whole numbers throughout, every best choice is whole, so trying them all on the whole tree gives the optimum. */
class BruteForceTest {
    private static final int STEPS = 3;
    private static final int FULL = 6;
    private static final int[] POWER = {0, 4, 7, 8};

    private static final class Case {
        final SplittableRandom random;
        final int[] threshold;
        final int[] minVolume;
        final int[] minDischarge;
        final int start;
        final int spillCost;
        final int endValue;
        final double discount;
        final Lattice lattice;

        Case(int seed) {
            random = new SplittableRandom(seed);
            threshold = sometimes(2, FULL + 1);
            minVolume = sometimes(4, 4);
            minDischarge = sometimes(5, 2);
            start = random.nextInt(FULL + 1);
            spillCost = random.nextInt(3) * 4;
            endValue = random.nextInt(-12, 25);
            discount = random.nextBoolean() ? 1 : 0.8;
            lattice = new Lattice(
                    IntStream.range(0, STEPS)
                            .mapToObj(step -> new Lattice.Stage(
                                    List.of(
                                            Studies.price(random.nextInt(-4, 10)),
                                            Studies.price(random.nextInt(-4, 10))),
                                    Stream.generate(() -> random.nextInt(5) / 4.0)
                                            .limit(step == 0 ? 1 : 2)
                                            .map(chance -> Series.of(chance, 1 - chance))
                                            .toList(),
                                    List.of(
                                            Studies.inflow(0.25, random.nextInt(3)),
                                            Studies.inflow(0.75, random.nextInt(7)),
                                            Studies.inflow(0, -9))))
                            .toList(),
                    List.of());
        }

        private int[] sometimes(int oneIn, int most) {
            return IntStream.range(0, STEPS)
                    .map(step -> random.nextInt(oneIn) == 0 ? random.nextInt(1, most + 1) : 0)
                    .toArray();
        }

        String study(String keys) {
            return Studies.study(
                    STEPS,
                    "discount: " + discount,
                    "max_volume: %s, start_volume: %s, min_volume: %s, spill_cost: %s, end_value: %s"
                            .formatted(FULL, start, Arrays.toString(minVolume), spillCost, endValue),
                    "curve: [[0, 0], [1, 4], [2, 7], [3, 8]], release_threshold: %s, min_discharge: %s"
                            .formatted(Arrays.toString(threshold), Arrays.toString(minDischarge)),
                    "levels: 7, " + keys);
        }

        double expected(int step, int before, int volume, boolean onOff, boolean ruled) {
            if (step == STEPS) {
                return endValue * volume;
            }
            Lattice.Stage stage = lattice.stages().get(step);
            double mean = 0;
            for (int state = 0; state < 2; state++) {
                for (Lattice.Outcome outcome : stage.outcomes()) {
                    double chance = stage.transition().get(before).at(state) * outcome.probability();
                    int water = volume
                            + outcome.values().get(Variable.inflow("Lake")).intValue();
                    mean += chance == 0 ? 0 : chance * best(step, state, water, onOff, ruled);
                }
            }
            return mean;
        }

        private double best(int step, int state, int water, boolean onOff, boolean ruled) {
            double price = lattice.stages().get(step).states().get(state).get(Variable.PRICE) / Studies.PRICE;
            double best = Double.NEGATIVE_INFINITY;
            for (int end = minVolume[step]; end <= Math.min(FULL, water); end++) {
                double later = discount * expected(step + 1, state, end, onOff, ruled);
                for (int flow = minDischarge[step]; flow <= Math.min(3, water - end); flow++) {
                    if ((!onOff || flow % 3 == 0) && (!ruled || flow == 0 || end >= threshold[step])) {
                        best = Math.max(best, price * POWER[flow] - spillCost * (water - end - flow) + later);
                    }
                }
            }
            return best;
        }
    }

    @ParameterizedTest
    @CsvSource({"exact, continuous", "exact, on-off", "ignore, continuous", "ignore, on-off"})
    void findsTheOptimumOrThatThereIsNone(String form, String release) {
        int infeasible = 0;
        for (int seed = 0; seed < 150; seed++) {
            Case given = new Case(seed);
            String study = given.study("threshold: " + form + ", release: " + release);
            double best = given.expected(0, 0, given.start, release.equals("on-off"), form.equals("exact"));
            if (Double.isFinite(best)) {
                assertThat(Studies.objective(study, given.lattice)).as(study).isCloseTo(best, within(1e-7));
            } else {
                infeasible++;
                assertThatThrownBy(() -> Studies.run(study, given.lattice), study)
                        .isInstanceOf(InfeasibleException.class);
            }
        }
        assertThat(infeasible).isBetween(5, 100);
    }

    @Test
    void eachLooserFormIsWorthAtLeastAsMuch() {
        int[] strict = new int[3];
        for (int seed = 0; seed < 100; seed++) {
            Case given = new Case(seed);
            Arrays.fill(given.minDischarge, 0);
            Arrays.fill(given.minVolume, 0);
            ToDoubleFunction<String> value =
                    form -> Studies.objective(given.study("threshold: " + form), given.lattice);
            double relaxed = value.applyAsDouble("relaxed");
            double[] margins = {
                value.applyAsDouble("ignore") - relaxed,
                relaxed - value.applyAsDouble("exact"),
                relaxed - value.applyAsDouble("tight")
            };
            for (int pair = 0; pair < margins.length; pair++) {
                assertThat(margins[pair]).as("seed %s, pair %s", seed, pair).isGreaterThan(-1e-9);
                strict[pair] += margins[pair] > 1e-3 ? 1 : 0;
            }
        }
        assertThat(strict).doesNotContain(0);
    }
}
