package io.headrace.market;

import static io.headrace.market.Studies.run;
import static io.headrace.market.Studies.units;
import static io.headrace.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.Series;
import io.headrace.api.plan.Orders;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.testing.RandomRiver;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Water costs 36 per MWh. */
class OrderCurvesTest {
    private static final double STORED = 500_000;
    private static final String BID = "{use: bid, imbalance_penalty: 0.2}";

    @ParameterizedTest
    @ValueSource(strings = {"[[10]]", "[[80]]", "[[10], [20]]", "[[60], [80]]", "[[20], [60]]"})
    void aCurveStepsAtTheWatersCostWhereverTheScenariosLie(String prices) {
        for (String keys : List.of("", ", exchange: nordpool")) {
            StepResult result =
                    run(Studies.lake(1, Studies.prices(prices), "{use: bid, imbalance_penalty: 0.2" + keys + "}"));

            assertThat(column(result, "orders", "price")).containsExactly(-600, 35.99, 36, 4000);
            assertThat(column(result, "orders", "volume")).containsExactly(new double[] {0, 0, 10, 10}, within(1e-6));
        }
    }

    @Test
    void eachSegmentHasItsOwnCostAndTheCapTakesEvenTheDearest() {
        // 36, 72 and 36,000 per MWh.
        StepResult result = run(Studies.lake(1, Studies.prices("[[10]]"), BID)
                .replace("[10, 10]]", "[10, 10], [20, 15], [520, 15.5]]"));

        assertThat(Studies.volumes(result, 0, 35, 37, 71, 73, 3999, 4000))
                .containsExactly(new double[] {0, 10, 10, 15, 15, 15.5}, within(1e-6));
    }

    @Test
    void atTheFloorAPumpAndALoadBuyAndForcedWaterSells() {
        // The pump lifts 1 m3/s with 1.25 MW, so it pays below 28.8.
        String pumped = Studies.lake(1, Studies.prices("[[50]]"), BID)
                .replace("{price: 0}", "{price: 0, load: 2}")
                .replace("plants:", "pumps: [{name: Lift, from: Foot, to: Lake, max_flow: 4, max_power: 5}]\nplants:")
                .replace("reservoirs: [", "reservoirs: [{name: Foot, max_volume: 9, start_volume: 5, end_value: 0}, ");
        String forced = Studies.lake(1, Studies.prices("[[50]]"), BID)
                .replace("curve: [[0, 0], [10, 10]]", "min_discharge: 5, curve: [[0, 0], [5, 10], [10, 12]]");

        assertThat(Studies.volumes(run(pumped), 0, -600, 28, 30, 37, 4000))
                .containsExactly(new double[] {-7, -7, -2, 8, 8}, within(1e-6));
        assertThat(run(pumped.replace("[[50]]", "[[10]]")).figure("bought")).isCloseTo(7, within(1e-6));
        assertThat(Studies.volumes(run(forced), 0, -600, 4000)).containsExactly(new double[] {10, 12}, within(1e-6));
    }

    @Test
    void forcedWaterCountsInFullAtANegativePrice() {
        String study = Studies.lake(1, Studies.prices("[[-40]]"), BID)
                .replace("curve: [[0, 0], [10, 10]]", "min_discharge: 5, curve: [[0, 0], [5, 10], [10, 12]]");

        assertThat(run(study).figure("market_earnings")).isCloseTo(-400, within(1e-3));
        assertThat(Studies.warnings(run(study.replace("0.2}", "0.2, linear: true}"))))
                .anyMatch(problem -> problem.contains("leaves out 8 MWh"));
    }

    @Test
    void aForcedUnitSellsItsLeastLoadAndOneThatIsOutNothing() {
        String study = units(2, "price: 0", "", "", Studies.prices("[[50, 50]]"), BID)
                .replace("from: Lake", "from: Lake\n    min_discharge: 1")
                .replace("name: G2}", "name: G2, outage: [0, 1]}");
        StepResult result = run(study);

        assertThat(Studies.volumes(result, 0, -600, 4000)).containsExactly(new double[] {4, 20}, within(1e-4));
        assertThat(Studies.volumes(result, 1, -600, 4000)).containsExactly(new double[] {4, 10}, within(1e-4));
    }

    @Test
    void reservesAndATransformerAreNotOfferedAtTheCap() {
        String reserve = "reserves: [{name: R, kind: frr, direction: up, units: [G1, G2], obligation: 3, penalty: 50}]";

        assertThat(Studies.volumes(run(units(1, "price: 0", "", reserve, Studies.prices("[[40]]"), BID)), 0, 4000))
                .containsExactly(new double[] {17}, within(1e-4));
        assertThat(Studies.volumes(
                        run(units(
                                1,
                                "price: 0",
                                "",
                                "limits: [{name: T, power: Plant, max: 16}]",
                                Studies.prices("[[40]]"),
                                BID)),
                        0,
                        4000))
                .containsExactly(new double[] {16}, within(1e-4));
    }

    @Test
    void startsAreWorthPayingInTheDearScenarioOnly() {
        // A unit earns 40 an hour at 40 and 240 at 60, against a start of 100.
        String study = units(
                2,
                "price: 0",
                "start_cost: 100, running: false,",
                "",
                Studies.prices("[[40, 40], [60, 60]]"),
                "{use: bid, imbalance_penalty: 0.2, compare: true}");
        StepResult result = run(study);

        assertThat(result.figure("objective")).isCloseTo(STORED + 380, within(1e-3));
        assertThat(Studies.volumes(result, 0, 40, 60)).containsExactly(new double[] {0, 20}, within(1e-6));
        // The orders for a price of 50 sell 20 MW. At 40 it is then cheaper to run, and lose 40, than to pay fees of
        // 320.
        assertThat(result.figure("vss")).isCloseTo(20, within(1e-3));
        assertThat(run(study.replace("compare: true", "linear: true")).figure("objective"))
                .isCloseTo(STORED + 560, within(1e-3));
    }

    @Test
    void ordersAndCommitmentsAreChosenTogetherWhereOneVolumeMustServeAll() {
        // Selling 0 leaves a surplus of 20 at 48, for 240. Selling 20 earns 480 and loses 20 x 6 at 30. Selling 10
        // loses in both.
        StepResult result = run(units(
                1,
                "price: 0",
                "",
                "",
                Studies.prices("[[30], [60]]"),
                "{use: bid, imbalance_penalty: 0.2, price_levels: [0]}"));

        assertThat(result.figure("objective")).isCloseTo(STORED + (480 - 120) / 2.0, within(1e-3));
    }

    @Test
    void ordersCoverTheFirstDayOfALongerHorizon() {
        String time = "{start: 2027-01-11T00:00+01:00, resolution: [{step: 1h, steps: 24}, {step: 12h, steps: 2}]}";
        String study = Studies.lake(
                        26,
                        "{use: shifted, price: 40, shifts: [-10, 10]}",
                        "{use: bid, imbalance_penalty: 0.2, delivery: 2027-01-11}")
                .replaceFirst("time: .*", "time: " + time);
        StepResult result = run(study);

        assertThat(result.product(Orders.class).orElseThrow().curves()).hasSize(24);
        assertThat(result.figure("sold")).isCloseTo(120, within(1e-6));
        assertThat(result.figure("objective")).isCloseTo(STORED + 48 * 70, within(1e-2));
        assertThat(run(study.replace("2027-01-11}", "[1, 24]}")).tables()).isEqualTo(result.tables());
        assertThatThrownBy(() -> run(study.replace("2027-01-11}", "2027-01-13}")))
                .hasMessageContaining("The delivery is from 2027-01-13");
    }

    @Test
    void todaysPositionHoldsWhileTomorrowIsBidFor() {
        String study = units(
                2,
                "price: 50, position: 5, imbalance_penalty: 0.5, position_until: 2027-01-11T01:00+01:00",
                "",
                "",
                "{use: shifted, shifts: [0]}",
                "{use: bid, delivery: [2, 2]}");

        assertThat(run(study).figure("objective")).isCloseTo(STORED + 14 * 25, within(1e-3));
        assertThatThrownBy(() -> run(study.replace("[2, 2]", "[1, 2]")))
                .hasMessageContaining("has a position from 2027-01-11T00:00");
    }

    @Test
    void theReportSaysWhatADayAtTheCapWouldTake() {
        // The lake holds 50 MWh, and the orders would sell 80.
        String study = Studies.lake(8, "{use: shifted, price: 20, shifts: [-5, 5]}", BID);
        StepResult scarce = run(study.replace("start_volume: 50", "start_volume: 0.18"));

        assertThat(column(scarce, "stress-days", "mean_price")).containsExactly(-5, 65, 4000);
        assertThat(column(scarce, "stress-days", "sold")).containsExactly(new double[] {0, 80, 80}, within(1e-6));
        assertThat(Studies.warnings(scarce))
                .anyMatch(problem -> problem.contains("sell 80 MWh, of which 30 could not"));
        assertThat(Studies.warnings(run(study))).isEmpty();
        assertThat(column(scarce, "bid-matrix", "at_4000")).hasSize(8).containsOnly(new double[] {10}, within(1e-6));
    }

    @Test
    void shiftedCopiesKeepTheForecastWhereTheyAreScaledToNothing() {
        ScenarioTree tree = run(units(
                        2,
                        "price: [30, 40]",
                        "",
                        "",
                        "{use: shifted, shifts: [-10, 5], probabilities: [0.25, 0.75], scale: [1, 0]}"))
                .product(ScenarioTree.class)
                .orElseThrow();

        assertThat(tree.scenarios())
                .containsExactly(
                        new Scenario("shift -10", 0.25, List.of(Series.of(20, 40))),
                        new Scenario("shift 5", 0.75, List.of(Series.of(35, 40))));
        assertThatThrownBy(() -> run(units(1, "", "", "", "{use: shifted}"))).hasMessageContaining("no price to shift");
        assertThatThrownBy(() -> run(units(1, "price: 9", "", "", "{use: shifted, probabilities: [1]}")))
                .hasMessageContaining("1 probabilities for 15 shifts");
    }

    @Test
    void theNumberOfWorkersChangesNothingAndAStopLeavesOrders() {
        String study = RandomRiver.study(2, true)
                + Studies.pipeline(
                        Studies.ensemble(2, 3), "{use: bid, imbalance_penalty: 0.2, price_levels: [10, 50]}");
        StepResult one = run(study);
        StepResult stopped = Studies.harness().interruptedAfter(2).run(study);

        assertThat(Studies.harness().withWorkers(3).run(study).tables()).isEqualTo(one.tables());
        assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(one.figure("objective")).isBetween(stopped.figure("objective"), stopped.figure("bound"));
    }
}
