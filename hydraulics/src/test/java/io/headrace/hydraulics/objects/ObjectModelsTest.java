package io.headrace.hydraulics.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.highs.HighsSolver;
import io.headrace.hydraulics.Rivers;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.CurveModel;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind's rows, replay, audit and results, on one river whose best plan is known by hand. */
class ObjectModelsTest {
    /**
     * Water is worth 20 a MWh above and nothing below. The plant runs at 50 and not at 10, when the pump buys for 12.5 what is worth 20.
     * The town's load of 30 MW comes over the line at the price + 2 up to 20 MW, and otherwise from gas at 45.
     */
    private static final String RIVER = """
        areas: [{name: Grid, price: [10, 50]}, {name: Town, load: 30}]
        reservoirs:
          - {name: Upper, max_volume: 9, start_volume: 5, end_value: 5555.555555555556}
          - {name: Lower, max_volume: 9, start_volume: 5, end_value: 0}
        plants: [{name: Station, from: Upper, to: Lower, area: Grid, curve: [[0, 0], [100, 100]]}]
        pumps: [{name: Lift, from: Lower, to: Upper, area: Grid, max_flow: 40, max_power: 50}]
        gates: [{name: Fish, from: Upper, min_flow: 5, max_flow: 8}]
        thermal: [{name: Gas, area: Town, max_power: 35, cost: 45}]
        lines: [{name: Cable, from: Grid, to: Town, max_power: 20, cost: 2}]
        fees: [{name: Tariff, power: Station, price: 1}]
        """;

    private final PlanningProblem problem = Rivers.hours(2, RIVER);

    @Test
    void theProgramAndTheReplayAgreeWithTheHandCalculation() {
        HydroProgram program = HydroProgram.maximisingProfit(problem, CurveModel.LINEAR);
        try (LpModel model = new HighsSolver().newModel()) {
            program.loadInto(model);
            assertThat(model.solve(SolveOptions.DEFAULT)).isEqualTo(LpStatus.OPTIMAL);
            ReplayedPlan replayed = Replay.of(problem, program.plan(model.values()));
            Map<Account, Integer> byHand = Map.of(
                    Account.SALES,
                    100 * 50,
                    Account.PURCHASES,
                    (50 + 20) * 10,
                    Account.THERMAL,
                    (10 + 30) * 45,
                    Account.LINES,
                    20 * 2,
                    Account.FEES,
                    100);
            byHand.forEach((account, money) ->
                    assertThat(replayed.expected(account)).as(account.key()).isCloseTo(money, within(1e-6)));
            double stored = 5 / 0.0036 * 20 + (40 - 100 - 2 * 5) * 20;
            assertThat(replayed.objective())
                    .isCloseTo(5000 - 700 - 1800 - 40 - 100 + stored, within(1e-6))
                    .isCloseTo(model.objective(), within(1e-6));
            assertThat(replayed.breaches()).isEmpty();
            Schedule schedule = ScheduleItems.of(replayed, program.waterValues(model.duals()));
            assertThat(schedule.get("Gas", Quantity.GENERATION).toArray())
                    .containsExactly(new double[] {10, 30}, within(1e-6));
            assertThat(schedule.get("Lift", Quantity.CONSUMPTION).toArray())
                    .containsExactly(new double[] {50, 0}, within(1e-6));
            assertThat(schedule.get("Upper", Quantity.WATER_VALUE).at(0)).isCloseTo(20 / 0.0036, within(1e-3));
        }
    }

    @Test
    void everyKindsLimitsAreAuditedAndOnlyShortagesAreExcused() {
        Plan plan = Rivers.plan(
                problem,
                Rivers.item("Station", Quantity.DISCHARGE, 101, 0),
                Rivers.item("Lift", Quantity.FLOW, 42, 0),
                Rivers.item("Fish", Quantity.FLOW, 11, 1),
                Rivers.item("Gas", Quantity.GENERATION, 0, 40),
                Rivers.item("Cable", Quantity.TRANSFER, 25, 0));
        assertThat(Replay.of(problem, plan).violations())
                .map(missed -> "%s %s %.0f %s %s"
                        .formatted(
                                missed.breach().object(),
                                missed.breach().limit(),
                                missed.breach().amount(),
                                missed.dimension(),
                                missed.excusable()))
                .containsExactly(
                        "plant 'Station' its largest discharge 1 FLOW false",
                        "pump 'Lift' max_flow 2 FLOW false",
                        "gate 'Fish' max_flow 3 FLOW false",
                        "line 'Cable' max_power 5 POWER false",
                        "area 'Town' load 5 POWER true",
                        "gate 'Fish' min_flow 4 FLOW true",
                        "thermal unit 'Gas' max_power 5 POWER false",
                        "area 'Town' load 10 POWER true");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        end_value: 0   | end_value: 1
        [100, 100]     | [100, 99]
        max_power: 50  | max_power: 51
        min_flow: 5    | min_flow: 4
        load: 30       | load: 30, max_buy: 1
        cost: 45       | cost: 46
        max_power: 20  | max_power: 21
        price: 1}      | price: 2}
        """)
    void aChangeToAnyKindChangesTheFingerprint(String old, String changed) {
        assertThat(fingerprint(RIVER.replace(old, changed))).isNotEqualTo(fingerprint(RIVER));
        assertThat(fingerprint(RIVER.replace("start_volume: 5", "start_volume: 4")))
                .isEqualTo(fingerprint(RIVER));
    }

    private static String fingerprint(String river) {
        Fingerprint whole = new Fingerprint();
        List<Fingerprint> byStage = List.of(new Fingerprint(), new Fingerprint());
        Watercourse watercourse = Rivers.hours(2, river).watercourse();
        ObjectModels.IN_ORDER_OF_KINDS.forEach(model -> model.fingerprint(watercourse, whole, byStage));
        byStage.forEach(whole::append);
        return whole.digest();
    }

    @Test
    void theCostsOfEveryKindAreListed() {
        assertThat(new Costs(problem.time(), problem.watercourse())
                        .perMwh(account -> account != Account.PURCHASES)
                        .map(cost -> cost.at(0)))
                .containsExactlyInAnyOrder(45.0, 2.0, 1.0);
    }
}
