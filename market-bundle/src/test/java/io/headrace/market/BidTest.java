package io.headrace.market;

import static io.headrace.market.Studies.lake;
import static io.headrace.market.Studies.prices;
import static io.headrace.market.Studies.run;
import static io.headrace.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.model.Series;
import io.headrace.api.model.SteppedValue;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.StateValues;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.highs.HighsSolver;
import io.headrace.testing.RandomRiver;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BidTest {
    private static final double STORED = 500_000;

    @Test
    void aCurveFollowsThePriceWhereOneVolumeCannot() {
        StepResult result = run(lake(
                1,
                prices("[[20], [60]]"),
                "{use: bid, price_levels: [20, 60], imbalance_penalty: 0.1, compare: true}"));

        // Half of the time, 10 MW earn 24 more than the water is worth.
        assertThat(result.figure("objective")).isCloseTo(STORED + 120, within(1e-3));
        assertThat(Studies.volumes(result, 0, 20, 40, 60)).containsExactly(new double[] {0, 5, 10}, within(1e-6));
        assertThat(result.figure("market_earnings")).isCloseTo(300, within(1e-3));
        assertThat(result.figure("evpi")).isCloseTo(0, within(1e-3));
        // At the mean of 40 it sells 10 MW, which at a price of 20 are bought back for 22.
        assertThat(column(result, "deterministic-orders", "price_independent"))
                .containsOnly(new double[] {10}, within(1e-6));
        assertThat(result.figure("vss")).isCloseTo(10, within(1e-3));
        assertThat(result.figure("vss_percent_of_market_earnings")).isCloseTo(100 * 10 / 300.0, within(1e-3));
        assertThat(result.figure("vss_percent")).isCloseTo(100 * 10 / 500_120.0, within(1e-6));
    }

    @Test
    void aPriceBetweenLevelsSellsTheInterpolatedVolume() {
        StepResult result = run(
                lake(1, prices("[[10], [30], [70]]"), "{use: bid, price_levels: [20, 60], imbalance_penalty: 0.1}"));

        // 10 MW at 60 sell 2.5 MW at 30, for a fee of 3 each. That is less than the 70 that leaving them out costs at
        // 70.
        assertThat(result.figure("objective")).isCloseTo(STORED + (340 - 7.5) / 3, within(1e-3));
        assertThat(result.figure("shortage")).isCloseTo(2.5 / 3, within(1e-6));
        assertThat(result.figure("imbalance_cost")).isCloseTo(2.5, within(1e-6));
    }

    @Test
    void anImbalanceCostsMoneyAtANegativePriceToo() {
        StepResult result =
                run(lake(1, prices("[[-50], [60]]"), "{use: bid, price_levels: [100], imbalance_penalty: 0.1}"));

        // Selling 10 MW at -50 and buying them back at -45 loses 50. Not selling them would lose 60 on the other path.
        assertThat(Studies.volumes(result, 0, -50, 60)).containsOnly(new double[] {10}, within(1e-6));
        assertThat(result.figure("objective")).isCloseTo(STORED + (240 - 50) / 2.0, within(1e-3));
    }

    @Test
    void aBlockIsAcceptedWholeWhenItsMeanReachesTheLevel() {
        StepResult result = run(lake(
                2,
                prices("[[40, 60], [10, 20]]"),
                "{use: bid, price_levels: [50], blocks: [[1, 2]], imbalance_penalty: 0.1}"));

        assertThat(result.figure("objective")).isCloseTo(STORED + (40 + 240) / 2.0, within(1e-3));
        assertThat(Studies.texts(result, "orders", "type"))
                .containsOnlyOnce("block")
                .endsWith("block");
        assertThat(column(result, "orders", "chance")).endsWith(0.5);
        assertThat(column(result, "orders", "volume")).endsWith(new double[] {10}, within(1e-6));
        // The block takes all the capacity, so the curve offers none of it again at the cap.
        assertThat(Studies.volumes(result, 0, 10, 40, 4000)).containsOnly(new double[] {0}, within(1e-6));
    }

    @Test
    void allOffersTotalAtMostTwiceTheCapacity() {
        StepResult result =
                run(lake(1, prices("[[20], [40]]"), "{use: bid, price_levels: [20, 100], imbalance_penalty: 0.1}"));

        // Selling 0 at 20 and 10 at 40 would take 40 MW at 100. With 20 there, a MW at 20 costs 2 and saves 3.
        assertThat(Studies.volumes(result, 0, 20, 40, 100))
                .containsExactly(new double[] {20 / 3.0, 10, 10}, within(1e-5));
        assertThat(result.figure("objective")).isCloseTo(STORED + (40 - 2 * 20 / 3.0) / 2, within(1e-3));
    }

    @Test
    void aBlockThatNoScenarioCallsOnIsNotOffered() {
        StepResult result = run(lake(
                2,
                prices("[[50, 50], [60, 60]]"),
                "{use: bid, price_levels: [0, 50, 60, 500], blocks: [[1, 2]], imbalance_penalty: 0.1, cuts: multi}"));

        assertThat(column(result, "orders", "price")).doesNotContain(500.0);
        assertThat(result.figure("objective")).isCloseTo(STORED + 2 * 190, within(1e-2));
    }

    @Test
    void aCountOfLevelsFollowsEachStepsMeanAndDeviation() {
        StepResult result = run(lake(
                2,
                prices("[[30, 45], [50, 45]]"),
                "{use: bid, level_count: 5, imbalance_penalty: 0.1, compare: true}"));

        assertThat(column(result, "deterministic-orders", "price")).containsExactly(20, 30, 40, 50, 60, 45);
    }

    @Test
    void ticksRoundTheOrdersAndTheObjectiveIsThatOfTheRoundedOnes() {
        StepResult result = run(
                lake(
                        1,
                        prices("[[50.123], [60]]"),
                        "{use: bid, level_count: 3, compare: true, imbalance_penalty: 0.1, price_tick: 0.1, volume_tick: 0.3}"));
        StepResult flat = run(lake(
                1, prices("[[50], [60]]"), "{use: bid, price_levels: [0], imbalance_penalty: 0.1, volume_tick: 0.3}"));

        // The mean is 55.0615, and the deviation 4.9385.
        assertThat(column(result, "deterministic-orders", "price")).containsExactly(45.2, 55.1, 64.9);
        assertThat(Studies.volumes(flat, 0, 50, 60)).containsOnly(9.9);
        assertThat(flat.figure("rounding_loss")).isCloseTo(0.55, within(1e-4));
        assertThat(flat.figure("objective")).isCloseTo(STORED + 190 - 0.55, within(1e-4));
    }

    @Test
    void roundingNeverOffersMoreThanIsAllowed() {
        StepResult result = run(lake(
                1,
                prices("[[20], [40]]"),
                "{use: bid, price_levels: [20, 100], imbalance_penalty: 0.1, volume_tick: 3}"));

        assertThat(Studies.volumes(result, 0, 20, 40, 4000)).containsExactly(6, 9, 9);
    }

    @ParameterizedTest
    @CsvSource({"2027-03-28, 92, 2027-03-29T00:00+02:00", "2027-10-31, 100, 2027-11-01T00:00+01:00"})
    void quarterHoursOnADayWithAClockChangeEachHaveTheirOwnCurve(String day, int steps, String end) {
        String members = List.of(Collections.nCopies(steps, 20), Collections.nCopies(steps, 60))
                .toString();
        StepResult result =
                run(lake(steps, prices(members), "{use: bid, price_levels: [20, 60], imbalance_penalty: 0.1}")
                        .replace("2027-01-11T00:00+01:00, step: 1h", day + "T00:00, zone: Europe/Oslo, step: 15min"));

        assertThat(result.figure("objective")).isCloseTo(STORED + 120.0 * steps / 4, within(1e-2));
        assertThat(Set.copyOf(Studies.texts(result, "orders", "start"))).hasSize(steps);
        assertThat(Studies.texts(result, "orders", "end")).last().isEqualTo(end);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void onRandomRiversTheMethodsAgreeAndForesightEqualsThatOfATreePlan(long seed) {
        // At a negative price a plan on a tree keeps to the curve, where a second stage need not.
        String paths = Studies.ensemble(seed, 5).replace("-", "");
        String bid = "{use: bid, blocks: [[1, 4], [3, 8]], imbalance_penalty: 0.2, gap: 1.0e-9, ";
        String river = Studies.river(seed).replaceAll("max_sale: \\d+", "max_sale: 1000");
        StepResult whole = run(river + Studies.pipeline(paths, bid + "method: extensive, compare: true}"));

        assertThat(whole.figure("wait_and_see")).isGreaterThanOrEqualTo(whole.figure("objective"));
        if (!river.contains("pumps")) {
            assertThat(whole.figure("wait_and_see"))
                    .isCloseTo(
                            run(river + Studies.pipeline(paths, "{use: sharm, compare: true}"))
                                    .figure("wait_and_see"),
                            within(0.05));
        }
        // Foresight adds nothing to a certain future, also where a pump's purchases pay the penalty.
        assertThat(run(river + Studies.pipeline(Studies.ensemble(seed, 1), bid + "compare: true}"))
                        .figure("evpi"))
                .isCloseTo(0, within(1e-3));
        for (String variant :
                List.of("cuts: multi", "groups: 2", "cuts: single", "trust_region: false", "remove_idle_cuts: false")) {
            assertThat(run(river + Studies.pipeline(paths, bid + variant + "}")).figure("objective"))
                    .as(variant)
                    .isCloseTo(whole.figure("objective"), within(1e-3));
        }
    }

    @Test
    void theNumberOfWorkersChangesNoBitAndEachHasOneModel() {
        String study = Studies.river(3)
                + Studies.pipeline(
                        Studies.ensemble(3, 150),
                        "{use: bid, imbalance_penalty: 0.1, method: l-shaped, gap: 1.0e-4, linear: true, level_count: 5}");
        CountingSolver solver = new CountingSolver();
        CountingSolver alone = new CountingSolver();
        StepResult three = Studies.harness().withWorkers(3).withSolver(solver).run(study);
        StepResult one = Studies.harness().withSolver(alone).run(study);

        assertThat(three.figures()).isEqualTo(one.figures());
        assertThat(three.tables()).isEqualTo(one.tables());
        assertThat(solver.models - alone.models).isEqualTo(2);
    }

    @Test
    void anInterruptionLeavesTheBestOrdersAndABoundOnTheOptimum() {
        String study = Studies.river(3)
                + Studies.pipeline(
                        Studies.ensemble(3, 20),
                        "{use: bid, imbalance_penalty: 0.1, method: l-shaped, compare: true, linear: true}");
        StepResult stopped = Studies.harness().interruptedAfter(4).run(study);

        assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(run(study).figure("objective"))
                .isStrictlyBetween(stopped.figure("objective"), stopped.figure("bound"));
        assertThat(stopped.figure("vss")).isNotNegative();
        assertThat(stopped.notes())
                .anyMatch(note -> note.contains("stopped before it had each scenario's own optimum"));
    }

    @Test
    void theGapDoesNotGrowWithTheStoredWater() {
        String paths = Studies.ensemble(3, 20).replaceAll(", inflow: .*", "}");
        String study = lake(8, paths, "{use: bid, imbalance_penalty: 0.1, method: l-shaped, gap: 0.001}")
                .replace("max_volume: 100, start_volume: 50", "max_volume: 9000, start_volume: 5000");
        StepResult result = run(study);

        assertThat(run(study.replace("l-shaped", "extensive")).figure("objective") - result.figure("objective"))
                .isLessThanOrEqualTo(0.001 * result.figure("market_earnings"));
    }

    @Test
    void approximationsAndAMissingPenaltyAreTold() {
        StepResult result = run(RandomRiver.study(2, true).replaceAll(" *release_threshold: .*\n", "")
                + Studies.pipeline(Studies.ensemble(2, 2), "{use: bid, linear: true}"));

        assertThat(Studies.texts(result, "simplified", "object")).contains("plant 'P0'");
        assertThat(result.warnings()).anyMatch(warning -> warning.problem().contains("Without an 'imbalance_penalty'"));
    }

    private static final class CountingSolver implements LpSolver {
        private final LpSolver highs = new HighsSolver();
        private int models;

        @Override
        public String name() {
            return "counting";
        }

        @Override
        public String description() {
            return "Counts the models.";
        }

        @Override
        public Set<Capability> capabilities() {
            return highs.capabilities();
        }

        @Override
        public LpModel newModel() {
            models++;
            return highs.newModel();
        }
    }

    /** One hour's water. A price of 20 is followed by 10, so it is sold, as a surplus; one of 50 by 80, so it is kept. */
    @Test
    void eachScenarioEndsInItsOwnState() {
        WaterValues byState = new WaterValues() {
            @Override
            public EndValue at(Instant time, OptionalDouble price) {
                return worth(45);
            }

            @Override
            public List<StateValues> byState(Instant time) {
                return List.of(new StateValues(
                        1,
                        Duration.ofHours(1),
                        Duration.ZERO,
                        List.of(),
                        List.of(
                                new StateValues.State(0.5, 20, Series.of(), 0),
                                new StateValues.State(0.5, 50, Series.of(), 1)),
                        List.of(worth(10), worth(80))));
            }

            private EndValue worth(double perMwh) {
                return new EndValue.PerReservoir(Map.of("Lake", SteppedValue.flat(perMwh / 0.0036)));
            }
        };
        String study = Studies.lake(
                        1, Studies.prices("[[20], [50]]"), "{use: bid, price_levels: [20, 50], imbalance_penalty: 0.1}")
                .replace("start_volume: 50", "start_volume: 0.036");

        StepResult result = Studies.harness().run(study, byState);

        assertThat(result.figure("objective")).isCloseTo((0.9 * 200 + 800) / 2, within(1e-6));
        assertThat(result.figure("end_value")).isCloseTo(800 / 2.0, within(1e-6));
    }
}
