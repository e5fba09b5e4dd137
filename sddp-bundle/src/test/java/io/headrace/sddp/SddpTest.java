package io.headrace.sddp;

import static io.headrace.sddp.Studies.LAKE;
import static io.headrace.sddp.Studies.PLANT;
import static io.headrace.sddp.Studies.WEATHER;
import static io.headrace.sddp.Studies.inWeather;
import static io.headrace.sddp.Studies.objective;
import static io.headrace.sddp.Studies.run;
import static io.headrace.sddp.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.sddp.policy.CutPolicy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SddpTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "threshold: ignore",
                "threshold: relaxed",
                "threshold: tight",
                "threshold: ignore, segments: [{share: 1, price: 1.5}, {share: 2}]"
            })
    void agreesWithAFineSdp(String keys) {
        String study =
                study(4, LAKE, PLANT + ", release_threshold: [0, 7.7, 7.7, 0]", WEATHER, "{use: %s, " + keys + "}");
        assertThat(objective(study.formatted("sddp, iterations: 80")))
                .isCloseTo(objective(study.formatted("sdp, levels: 6001")), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"cuts: multi", "cut_selection: all", "sampling: random, seed: 7", "paths: 3", "explore: 0.5"})
    void everyVariantReachesTheSameValue(String keys) {
        assertThat(objective(inWeather("{use: sddp, iterations: 120, " + keys + "}")))
                .isCloseTo(objective(inWeather("{use: sdp, levels: 1201}")), within(1e-6));
    }

    /** Each lap keeps 1 Mm3 from the cheap stage and sells 2 in the dear one: 10 × 2 × 0.9 / (1 − 0.9²). */
    @Test
    void anEndlessHorizonIsAGeometricSeries() {
        String study = study(
                        2,
                        "max_volume: 10, start_volume: 0, inflow: 1, end_value: 99",
                        PLANT,
                        "{states: [{price: 1}]}, {states: [{price: 10}]}",
                        "{use: sddp, cyclic: true, iterations: 20}")
                .replace("steps: 2", "steps: 2, discount: 0.9");
        StepResult result = run(study);
        assertThat(result.figure("objective")).isCloseTo(18 / 0.19, within(1e-5));
        assertThat(result.notes()).anyMatch(note -> note.contains("does not use the reservoirs' end_value"));
    }

    /** The AVaR at a half is the dry outcome, so each stage's inflow of 0 or 4 counts as 1, where the mean is 2. */
    @Test
    void riskIsNestedStageByStage() {
        String stage = "{states: [{price: 10}], outcomes: [{inflow: {Lake: 0}}, {inflow: {Lake: 4}}]}";
        assertThat(objective(study(
                        2,
                        "max_volume: 10, start_volume: 0",
                        PLANT,
                        stage + ", " + stage,
                        "{use: sddp, risk: {weight: 0.5, alpha: 0.5}}")))
                .isCloseTo(20, within(1e-6));
    }

    /** Water saves the oil at 5 before the gas at 2: of a load of 9, gas covers 3, water 4 and oil 2. A line costs 1. */
    @Test
    void servesALoadWithThermalUnitsAndLines() {
        assertThat(objective("""
format: 1
time: {start: 2027-01-01T00:00Z, step: 1h, steps: 2}
areas: [{name: Hills}, {name: Town, load: 4.5}]
reservoirs: [{name: Lake, max_volume: 1, start_volume: 0.0144}]
plants: [{name: Plant, from: Lake, area: Hills, curve: [[0, 0], [9, 9]]}]
thermal: [{name: Gas, area: Town, max_power: 1.5, cost: 2}, {name: Oil, area: Town, max_power: 9, cost: 5}]
lines: [{name: Line, from: Hills, to: Town, max_power: 9, cost: 1}]
pipeline: [{use: markov, stages: [{}, {}]}, {use: sddp}]
""")).isCloseTo(-(3 * 2 + 4 + 2 * 5), within(1e-6));
    }

    /** At 90 %, 4 m3/s give 3.5316 MW at the 100 m of a half-full lake, and 8 % more at the 108 m that it has. */
    @ParameterizedTest
    @CsvSource({"fixed, 35316", "varying, 38141.28"})
    void unitsGetTheHeadThatIsAskedFor(String head, double objective) {
        assertThat(objective(study(
                        1,
                        "max_volume: 10, start_volume: 9, levels: [[0, 90], [10, 110]]",
                        "outlet_level: 0, units: [{name: G, turbine_efficiency: [{head: 100, points: [[1, 90], [4, 90]]}]}]",
                        "{states: [{price: 36}]}",
                        "{use: sddp, head: " + head + "}")))
                .isCloseTo(objective, within(1e-3));
    }

    @Test
    void statesWithTheSameSuccessorsShareTheirCuts() {
        String study = inWeather("{use: sddp}").replace("[[0.75, 0.25], [0.25, 0.75]]", "%s");
        assertThat(valueFunctionsAfterTheSecondStage(study.formatted("[[0.6, 0.4], [0.6, 0.4]]")))
                .isEqualTo(1);
        assertThat(valueFunctionsAfterTheSecondStage(study.formatted("[[0.6, 0.4], [0.5, 0.5]]")))
                .isEqualTo(2);
    }

    private static int valueFunctionsAfterTheSecondStage(String study) {
        return ((CutPolicy) run(study).product(WaterValues.class).orElseThrow())
                .edges()
                .get(2)
                .valueFunctions()
                .size();
    }

    @Test
    void stopsByIterationsAStalledBoundOrTheGap() {
        StepResult early = run(inWeather("{use: sddp, iterations: 2}"));
        StepResult stalled = run(inWeather("{use: sddp, stall: {iterations: 30, tolerance: 0}}"));
        StepResult closed = run(inWeather("{use: sddp, gap: {tolerance: 1e-6, every: 7, samples: 50}}"));
        double best = objective(inWeather("{use: sdp, levels: 1201}"));

        assertThat(early.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(early.figure("iterations")).isEqualTo(2);
        assertThat(early.figure("objective")).isGreaterThan(best + 1e-3);
        assertThat(List.of(stalled, closed)).allSatisfy(result -> {
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.figure("objective")).isCloseTo(best, within(1e-3));
        });
        assertThat(closed.figure("iterations") % 7).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "threshold: exact | non-concave",
                "cyclic: true | Without a discount",
                "laps: 3 | no effect without 'cyclic: true'",
                "slack_cost: 5 | no effect without 'threshold: tight'",
                "outcomes: 5 | no inflow follows an autoregression",
                "gap: {tolerance: 0.1}, risk: {weight: 0.5} | nested risk measure"
            })
    void refusesKeysThatCannotBeHonoured(String keys, String reason) {
        assertThatThrownBy(() -> run(inWeather("{use: sddp, " + keys + "}")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
