package io.headrace.sddp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.result.Column;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.testing.RandomTunnels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With one state and no chance, cuts must find what a hand calculation or a plan of the whole horizon does. */
class OneRiverTest {
    /** Its water is worth 50 per MWh in a plant that makes 1 MW of a m3/s. */
    private static final String LAKE =
            "reservoirs: [{name: Lake, max_volume: 10, start_volume: 3.6, end_value: 13888.888888888889}]\n";

    private static final double STORED = 50_000;

    static String pipeline(int steps, String... rest) {
        return "\npipeline: [{use: markov, stages: " + Collections.nCopies(steps, "{}") + "}, "
                + String.join(", ", rest) + "]\n";
    }

    private static String study(String step, int steps, String body) {
        return "format: 1\ntime: {start: 2027-01-11T00:00Z, step: %s, steps: %s}\n%s".formatted(step, steps, body);
    }

    private static StepResult cuts(String river, int steps) {
        return Studies.run(river + pipeline(steps, "{use: sddp, samples: 2}"));
    }

    private static StepResult simulated(String river, int steps) {
        return Studies.run(river + pipeline(steps, "{use: sddp, samples: 2}", "{use: simulate, samples: 1}"));
    }

    private static void earns(String river, int steps, double objective) {
        assertThat(cuts(river, steps).figure("objective")).isCloseTo(objective, within(1e-3));
        assertThat(simulated(river, steps).figure("objective")).isCloseTo(objective, within(1e-3));
    }

    /** Down: 0, 10 and 6 MW gain 500 - 240. Up: 4, 8 and 0 MW gain 400 - 160. Without the state, each would gain 500. */
    @ParameterizedTest
    @CsvSource({"ramp_down, 260", "ramp_up, 240"})
    void aRampIsFeltFromStageToStage(String ramp, double gain) {
        earns(study("1h", 3, LAKE + """
market: {price: [10, 100, 10]}
plants: [{name: Mill, from: Lake, curve: [[0, 0], [10, 10]]}]
limits: [{name: Calm, discharge: Mill, %s: 4, before: 0}]""".formatted(ramp)), 3, STORED + gain);
    }

    /** The shaft needs 105 m, which is 5 Mm3. A day at the full 50 m3/s would leave 3.68, and the next day without its pressure. */
    @Test
    void aPolicyLeavesTheNextStepItsLeastPressure() {
        StepResult result = simulated(study("1d", 2, """
market: {price: [100, 1]}
reservoirs: [{name: Lake, max_volume: 10, start_volume: 8, levels: [[0, 100], [10, 110]]}]
junctions: [{name: Shaft, min_pressure: 105}]
tunnels: [{name: Headrace, from: Lake, to: Shaft, loss: 0.000001}]
plants: [{name: Mill, from: Shaft, curve: [[0, 0], [50, 50]]}]"""), 2);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.figure("objective")).isCloseTo(100 * 3e6 / 3600, within(100.0));
    }

    /** The reach needs 3 m3/s in the third hour, so they leave in the first, at a loss of 40 each. */
    @Test
    void waterOnItsWayToAReachIsPartOfTheState() {
        earns(study("1h", 3, LAKE + """
market: {price: [10, 20, 30]}
plants: [{name: Mill, from: Lake, to: Reach, delay: 2h, curve: [[0, 0], [10, 10]]}]
rivers: [{name: Reach, min_flow: [0, 0, 3]}]"""), 3, STORED - 120);
    }

    /** The cuts know of the reach's need after the plan's end, and the plan must not pay for water that it cannot show them. */
    @Test
    void aPlanThatEndsOnSuchCutsPaysNoPenalty() {
        String river = study("1h", 3, LAKE + """
market: {price: 50}
plants: [{name: Mill, from: Lake, to: Reach, delay: 1h, past_flow: 3, curve: [[0, 0], [10, 10]]}]
rivers: [{name: Reach, min_flow: 3}]""");
        assertThat(Studies.objective(river
                        + pipeline(
                                3,
                                "{use: sddp, samples: 2}",
                                "{use: shop, time: {start: 2027-01-11T00:00Z, step: 1h, steps: 1}}")))
                .isCloseTo(STORED, within(1e-3));
    }

    private static String units(String step, String prices, String unit, String rules) {
        return study(step, prices.split(",").length, """
market: {price: [%s]}
reservoirs: [{name: Lake, max_volume: 100, start_volume: 50, levels: [[0, 110], [100, 110.000000001]], end_value: 12262.5}]
plants: [{name: Mill, from: Lake, outlet_level: 10, units: [{name: G, %s turbine_efficiency: [{head: 100, points: [[10, 90], [20, 90]]}]}]}]
%s""".formatted(prices, unit, rules));
    }

    /** The unit makes 8.829 to 17.658 MW of water that is worth 50 per MWh. The lake holds 613,125. */
    @Test
    void outagesAndReservesLimitWhatTheUnitsEarn() {
        earns(units("1h", "80, 80", "outage: [0, 1],", ""), 2, 613_125 + 30 * 17.658);
        earns(
                units(
                        "1h",
                        "80, 80",
                        "",
                        "reserves: [{name: Up, kind: frr, direction: up, units: [G], obligation: [5, 0]}]"),
                2,
                613_125 + 30 * (2 * 17.658 - 5));
    }

    /** The cuts run the unit for a part of the hour. It cannot, so the reach gets its least load, and the start is paid. */
    @Test
    void aShortStepIsCarriedOutAtTheLeastLoad() {
        String river =
                units("1h", "20", "start_cost: 70, running: false,", "limits: [{name: Fish, discharge: Mill, min: 2}]");
        assertThat(cuts(river, 1).figure("objective")).isCloseTo(613_125 - 30 * 2 * 0.8829, within(1e-3));
        assertThat(simulated(river, 1).figure("objective")).isCloseTo(613_125 - 30 * 8.829 - 70, within(1e-3));
    }

    @Test
    void aLongStepIsCarriedOutInPartOfTheTime() {
        String river =
                units("1d", "20", "start_cost: 70, running: false,", "limits: [{name: Fish, discharge: Mill, min: 2}]");
        assertThat(simulated(river, 1).figure("objective"))
                .isCloseTo(613_125 - 24 * 30 * 2 * 0.8829 - 70, within(1e-3));
    }

    @Test
    void aUnitThatHasStartedStaysOnForItsLeastTime() {
        String river = units("1h", "200, 20, 20", "min_up_time: 2h, running: false,", "");
        assertThat(simulated(river, 3).figure("objective"))
                .isCloseTo(613_125 + 150 * 17.658 - 30 * 8.829, within(1e-3));
    }

    /** The surge shaft may sink 4 m, which a loss of 0.04 reaches at 10 m3/s. */
    @Test
    void aTunnelsLossLimitsTheFlowThatAPressureAllows() {
        String river = study("1h", 1, """
market: {price: 80}
reservoirs: [{name: Lake, max_volume: 100, start_volume: 50, levels: [[0, 109.9], [100, 110.1]]}]
junctions: [{name: Shaft, min_pressure: 106}]
tunnels: [{name: Headrace, from: Lake, to: Shaft, loss: 0.04}]
plants: [{name: Mill, from: Shaft, curve: [[0, 0], [14, 14]]}]""");
        assertThat(cuts(river, 1).figure("objective")).isBetween(799.0, 808.0);
        assertThat(simulated(river, 1).figure("objective")).isCloseTo(800, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void onTunnelsAndWeirsThePolicyComesCloseToThePlan(long seed) {
        String river = RandomTunnels.study(seed);
        StepResult plan = Studies.run(river + "pipeline: [{use: shop}]");
        StepResult policy = simulated(river, RandomTunnels.STEPS);
        double scale = plan.figure("sales") + plan.figure("end_value");

        assertThat(policy.figure("objective"))
                .isBetween(plan.figure("objective") - 0.01 * scale, plan.figure("objective") + 0.002 * scale);
    }

    @Test
    void theRealRiversPolicyIsWithinThreePercentOfSalesOfItsPlan() throws IOException {
        String river = Files.readString(Path.of("../examples/real-river.yaml")).replaceAll("(?s)pipeline:.*", "");
        StepResult plan = Studies.run(river + "pipeline: [{use: shop}]");
        StepResult policy = simulated(river, 32);
        assertThat(policy.warnings()).noneMatch(warning -> warning.problem()
                .matches(".*'(Transformer|Fish|FRR|Surge shaft|Lower reach)'.*"));
        assertThat(policy.figure("objective"))
                .isBetween(
                        plan.figure("objective") - 0.03 * plan.figure("sales"),
                        plan.figure("objective") + 0.002 * plan.figure("sales"));
    }

    @Test
    void allThatIsSimplifiedIsListed() throws IOException {
        String river = Files.readString(Path.of("../examples/real-river.yaml")).replaceAll("(?s)pipeline:.*", "");
        StepResult result = Studies.run(river + pipeline(32, "{use: sddp, iterations: 1, samples: 2, head: fixed}"));
        Table table = result.tables().stream()
                .filter(each -> each.name().equals("simplified"))
                .findFirst()
                .orElseThrow();
        List<String> listed = IntStream.range(0, table.rows())
                .mapToObj(row -> ((Column.Textual) table.columns().get(0))
                                .values()
                                .get(row) + ": "
                        + ((Column.Textual) table.columns().get(1)).values().get(row))
                .toList();
        assertThat(listed)
                .contains(
                        "plant 'Tverrelva': head",
                        "plant 'Tverrelva': units",
                        "unit 'G1': min_up_time and min_down_time",
                        "unit 'Pump': start_cost and stop_cost",
                        "tunnel 'Side tunnel': flow",
                        "junction 'Bekken': crest",
                        "reservoir 'Dammen': overflow",
                        "limit 'Fish': ramp_down",
                        "limit 'Shore ice': ramp_up",
                        "limit 'Boat ramp': min",
                        "reserve 'FRR': obligation");
    }
}
