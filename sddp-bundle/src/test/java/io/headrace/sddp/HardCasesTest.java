package io.headrace.sddp;

import static io.headrace.sddp.Studies.PLANT;
import static io.headrace.sddp.Studies.harness;
import static io.headrace.sddp.Studies.inWeather;
import static io.headrace.sddp.Studies.objective;
import static io.headrace.sddp.Studies.run;
import static io.headrace.sddp.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.api.model.Series;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.InflowAutoregression;
import io.headrace.api.scenario.Variable;
import io.headrace.testing.Harness;
import io.headrace.testing.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What breaks SDDP in practice. */
class HardCasesTest {
    private static final String RARE_DROUGHT =
            "{states: [{price: 10}]}, {states: [{price: 1}]}, {states: [{price: 1}], outcomes: [{inflow: {Lake: 0}, probability: 1e-6}, {inflow: {Lake: 9}, probability: 0.999999}]}";
    private static final String TRAINING = "{use: sddp, iterations: 60}";

    private static double exact() {
        return objective(inWeather("{use: sdp, levels: 1201}"));
    }

    /** No sampled path would meet the drought, and yet only 1 of the 5 Mm3 may be sold ahead of it. */
    @Test
    void savesForAnEndTargetWithoutAPenalty() {
        StepResult result =
                run(study(3, "max_volume: 20, start_volume: 5, min_end_volume: 4", PLANT, RARE_DROUGHT, "{use: sddp}"));
        assertThat(result.figure("objective")).isCloseTo(10 + 4 * 0.999999, within(1e-7));
        assertThat(result.figure("feasibility_cuts")).isPositive();
    }

    @Test
    void namesTheLimitThatNoPolicyCanKeep() {
        assertThatThrownBy(() -> run(study(
                        3, "max_volume: 20, start_volume: 5, min_end_volume: 5.5", PLANT, RARE_DROUGHT, "{use: sddp}")))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining(
                        "reservoir 'Lake' on the worst path: min_end_volume is missed by 0.5 Mm3 in step 3");
    }

    /** The lake is emptied at 10, and the next stage has no inflow to make up a volume below 0. */
    @Test
    void aStateJustOutsideItsBoundsIsNoShortage() {
        LpSolver sloppy = new Meddling((model, method, arguments) -> method.getName()
                        .equals("values")
                ? Arrays.stream(model.values()).map(value -> value - 5e-7).toArray()
                : null);
        StepResult result = harness()
                .withSolver(sloppy)
                .run(study(
                        3, "max_volume: 9, start_volume: 3", PLANT, "{states: [{price: 10}]}, {}, {}", "{use: sddp}"));
        assertThat(result.figure("objective")).isCloseTo(30, within(1e-5));
        assertThat(result.figures()).noneMatch(figure -> figure.key().equals("feasibility_cuts"));
        assertThat(Arrays.stream(Tables.column(result, "volumes", "p5")).min().orElseThrow())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-11, 1e12})
    void theSizeOfTheCurrencyDoesNotMatter(double factor) {
        String study = Pattern.compile("(price: |spill_cost: |\\[\\[0, (?=6)|\\[5, )([0-9.]+)")
                .matcher(inWeather(TRAINING))
                .replaceAll(found -> found.group(1) + Double.parseDouble(found.group(2)) * factor);
        assertThat(objective(study) / factor).isCloseTo(exact(), within(1e-6));
    }

    /** Of 14 Mm3, the plant takes 8 and the lake holds 4. The rest is spilled at 7, as one more would be. */
    @Test
    void waterCanHaveANegativeValue() {
        StepResult result = run(study(
                2,
                "max_volume: 4, start_volume: 4, inflow: [1, 9], spill_cost: 7",
                PLANT,
                "{states: [{price: 2}]}, {states: [{price: 1}]}",
                "{use: sddp}"));
        assertThat(result.figure("objective")).isCloseTo(4 * 2 + 4 - 2 * 7, within(1e-7));
        assertThat(Tables.column(result, "water-values", "mean")[0]).isCloseTo(-7, within(1e-7));
    }

    /** The impossible branches would be infeasible, or the worst of all. Of the rest, the worst half earns 4. */
    @ParameterizedTest
    @CsvSource({"single, 0, 8", "multi, 0, 8", "single, 1, 4", "multi, 1, 4"})
    void whatHasNoProbabilityHasNoSay(String cuts, double weight, double expected) {
        String stages =
                "{}, {transition: [[0.5, 0, 0.5]], states: [{price: 1}, {price: -1000}, {price: 3}], outcomes: [{inflow: {Lake: 0}, probability: 0}, {inflow: {Lake: 4}, probability: 1}]}";
        assertThat(objective(study(
                        2,
                        "max_volume: 9, start_volume: 0",
                        PLANT + ", min_discharge: [0, 2]",
                        stages,
                        "{use: sddp, cuts: %s, risk: {weight: %s, alpha: 0.5}}".formatted(cuts, weight))))
                .isCloseTo(expected, within(1e-7));
    }

    /** The inflow is −1 or 3. An empty lake cannot give the 1, which costs twice the price of 10. */
    @Test
    void aNegativeInflowIsMadeUpAndReported() {
        String study = study(
                1, "max_volume: 9, start_volume: 0", PLANT, "{states: [{price: 10}]}", "{use: sddp, outcomes: 2}");
        StepResult result = run(
                study,
                new InflowAutoregression(
                        harness().steps(study).get(0).time(),
                        List.of(Variable.inflow("Lake")),
                        List.of(new InflowAutoregression.Stage(
                                Series.of(1), Series.of(0), List.of(Series.of(0.5)), List.of(Series.of(2)))),
                        List.of(Series.of(2))));
        assertThat(result.figure("objective")).isCloseTo((30 - 20) / 2.0, within(1e-7));
        assertThat(result.figure("made_up_water"))
                .isCloseTo(result.figure("negative_inflows") / 100, within(1e-7))
                .isBetween(0.3, 0.7);
        assertThat(result.notes()).anyMatch(note -> note.contains("inflows were negative"));
    }

    @ParameterizedTest
    @CsvSource({"FAILED, 1", "FAILED, 2", "INFEASIBLE, 1"})
    void aFailedWarmSolveIsTriedAgain(LpStatus status, int failedRungs) {
        Meddling solver = Meddling.failingAfter(
                100,
                status,
                options -> failedRungs == 1
                        ? options.method() == SolveOptions.Method.REPEATED
                        : options.method() != SolveOptions.Method.INTERIOR_POINT);
        assertThat(harness().withSolver(solver).run(inWeather(TRAINING)).figure("objective"))
                .isCloseTo(exact(), within(1e-5));
    }

    @Test
    void whenEveryRetryFailsTheCutsAndTheLpAreSaved(@TempDir Path folder) throws IOException {
        StepResult result = harness()
                .withWorkFolder(folder)
                .withSolver(Meddling.failingAfter(100, LpStatus.FAILED, options -> true))
                .run(inWeather(TRAINING));
        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.notes().get(0)).contains("failed-stage.mps");
        assertThat(folder.resolve("failed-stage.mps")).content().contains("ROWS", "ENDATA");
        assertThat(result.figure("cuts")).isGreaterThan(10);
        Path cuts = Harness.save(result, "cuts", folder);
        assertThat(objective(inWeather("{use: sddp, iterations: 60, continue_from: '" + cuts + "'}")))
                .isCloseTo(exact(), within(1e-6));
    }
}
