package io.headrace.sddp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.StepResult;
import io.headrace.scenario.Ensemble;
import io.headrace.scenario.Markov;
import io.headrace.sdp.Sdp;
import io.headrace.sharm.Sharm;
import io.headrace.shop.Shop;
import io.headrace.simulation.Simulate;
import io.headrace.testing.Harness;
import io.headrace.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In the units of {@link Studies}. */
class HandOverTest {
    private static final String FIRST_STEP = "time: {start: 2027-01-01T00:00Z, step: 1000000s, steps: 1}";
    private static final String LAKE = "max_volume: 12, start_volume: 4, inflow: 0";

    /** A price of 20 is followed by 10, and one of 50 by 80. */
    private static final String BY_PRICE =
            "{transition: [[0.5, 0.5]], states: [{price: 20}, {price: 50}]}, {transition: [[1, 0], [0, 1]], states: [{price: 10}, {price: 80}]}";

    @TempDir
    private Path folder;

    private static Harness harness() {
        return new Harness(
                new Sddp(), new Sdp(), new Markov(), new Ensemble(), new Shop(), new Sharm(), new Simulate());
    }

    private static StepResult run(String stages, String pipeline) {
        return harness().run(Studies.study(2, LAKE, Studies.PLANT, stages, pipeline));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sddp", "sdp, levels: 13"})
    void eachPathEndsInItsOwnStateUnlessOneIsNamed(String method) {
        String chain = "{use: %s}, {use: ensemble, %s, price: [[20], [50]]}, {use: sharm, %s"
                .formatted(method, FIRST_STEP, FIRST_STEP);

        assertThat(run(BY_PRICE, chain + "}").figure("objective")).isCloseTo(4 * (20 + 80) / 2.0, within(1e-6));
        assertThat(run(BY_PRICE, chain + ", end_state: 1}").figure("objective"))
                .isCloseTo(4 * (20 + 50) / 2.0, within(1e-6));
        assertThatThrownBy(() -> run(BY_PRICE, chain + ", end_state: 3}")).hasMessageContaining("one of [1, 2]");
    }

    /** Both states have the price 20. The dry path keeps its 4 Mm3 for 80, and the wet one sells 4 at 20 and 1 at 10. */
    @ParameterizedTest
    @ValueSource(strings = {"sddp", "sdp, levels: 13"})
    void aStateIsChosenOnAllItsVariables(String method) {
        String stages = BY_PRICE.replace(
                "{price: 20}, {price: 50}", "{price: 20, inflow: {Lake: 1}}, {price: 20, inflow: {Lake: 0}}");
        StepResult plan = run(
                stages,
                "{use: %s}, {use: ensemble, %s, price: [[20], [20]], inflow: {Lake: [[0], [1]]}}, {use: sharm, %s}"
                        .formatted(method, FIRST_STEP, FIRST_STEP));

        assertThat(Tables.column(plan, "paths", "total")).containsExactly(new double[] {320, 90}, within(1e-6));
        assertThat(plan.notes()).contains("From 'ensemble': market.price, Lake.inflow.");
    }

    /** The mean of the two steps, 52, is nearer to the first state's 60, but the path ends on 4. */
    @Test
    void aStateIsChosenOnThePathsLastStage() {
        String stages =
                "{}, {transition: [[0.5, 0.5]], states: [{price: 60}, {price: 4}]}, {transition: [[1, 0], [0, 1]], states: [{price: 70}, {price: 2}]}";
        String two = FIRST_STEP.replace("steps: 1", "steps: 2");

        assertThat(harness()
                        .run(Studies.study(
                                3,
                                LAKE.replace("start_volume: 4", "start_volume: 12"),
                                Studies.PLANT,
                                stages,
                                "{use: sddp}, {use: ensemble, %s, price: [[100, 4]]}, {use: sharm, %s}"
                                        .formatted(two, two)))
                        .figure("objective"))
                .isCloseTo(4 * (100 + 4 + 2), within(1e-6));
    }

    /** From 12 Mm3 the last one is worth nothing. Of 2, each sells at 50 in the next step. */
    @Test
    void cutsServeVolumesThatTrainingNeverReachedOrSaySo() throws IOException {
        Path low = Files.writeString(
                folder.resolve("low.yaml"), "reservoirs: [{name: Lake, start_volume: 2}]\nmarket: {price: 30}");
        String study = Studies.study(
                2,
                LAKE.replace("start_volume: 4", "start_volume: 12") + ", end_value: 0",
                Studies.PLANT,
                "{states: [{price: 40}]}, {states: [{price: 50}]}",
                "{use: sddp}, {use: shop, %s, include: '%s'}".formatted(FIRST_STEP, low));
        StepResult swept = harness().run(study);

        assertThat(swept.figure("objective")).isCloseTo(100, within(1e-6));
        assertThat(Studies.warnings(swept)).isEmpty();
        assertThat(Studies.warnings(harness().run(study.replace("sddp", "sddp, range_points: 0"))))
                .singleElement()
                .asString()
                .contains("far from any trial point");
    }

    @Test
    void aFinalLimitHoldsAtTheStudysEndOnly() throws IOException {
        Path own = Files.writeString(folder.resolve("own.yaml"), "reservoirs: [{name: Lake, min_end_volume: 1}]");
        Function<String, double[]> volumes = keys -> harness()
                .run(Studies.study(
                        2, LAKE + ", min_end_volume: 3", Studies.PLANT, "{}, {}", "{use: shop, " + keys + "}"))
                .product(Schedule.class)
                .orElseThrow()
                .get("Lake", Quantity.VOLUME)
                .toArray();

        assertThat(volumes.apply(FIRST_STEP)).containsExactly(new double[] {0}, within(1e-6));
        assertThat(volumes.apply(FIRST_STEP + ", include: '" + own + "'"))
                .containsExactly(new double[] {1}, within(1e-6));
        assertThat(volumes.apply(FIRST_STEP.replace("steps: 1", "steps: 3, discount: 0.9")))
                .containsExactly(new double[] {3, 3, 0}, within(1e-6));
    }

    /** The site's plant makes 4 Mm3 of power, and its line takes 1, in each of two steps at 7. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{use: sddp}",
                "{use: sddp}, {use: simulate, samples: 2}",
                "{use: ensemble, price: [[7, 7]]}, {use: sharm}"
            })
    void aGeneratorsPriceOpensNoMarket(String pipeline) {
        String study = Studies.study(
                        2,
                        LAKE,
                        Studies.PLANT + ", area: Site",
                        "{states: [{price: 7}]}, {states: [{price: 7}]}",
                        pipeline)
                .replace(
                        "market: {price: 1}",
                        "areas: [{name: Site}, {name: Grid, price: 1}]\nlines: [{name: Line, from: Site, to: Grid, max_power: 0.0036}]");

        assertThat(harness().run(study).figure("objective")).isCloseTo(14, within(1e-6));
        assertThat(harness()
                        .run(study.replace("{name: Site}", "{name: Site, price: 2}"))
                        .warnings())
                .anyMatch(warning ->
                        warning.problem().contains("replaces prices that differ, in the areas 'Site', 'Grid'"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{use: sdp}", "{use: sddp}", "{use: sddp, from: prices}", "{use: shop}"})
    void aStepThatWouldDropAModelledInflowRefuses(String last) {
        String study = Studies.study(
                2,
                "max_volume: 12, start_volume: 4",
                Studies.PLANT,
                "{}, {}",
                "{use: ensemble, inflow: {Lake: [[1, 1]]}}, {id: prices, use: markov, stages: [{}, {}]}, " + last);

        assertThatThrownBy(() -> harness().run(study))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'Lake.inflow' was modelled by 'ensemble'");
    }

    @Test
    void aSimulationDrawsWhatItsLatticeLacks() {
        StepResult result = harness()
                .run(
                        Studies.study(
                                2,
                                "max_volume: 12, start_volume: 0",
                                Studies.PLANT,
                                "{}, {}",
                                "{use: sddp}, {use: ensemble, inflow: {Lake: [[3, 2]]}}, {id: prices, use: markov, stages: [{states: [{price: 7}]}, {states: [{price: 7}]}]}, {use: simulate, from: prices, samples: 3}"));

        assertThat(result.figure("objective")).isCloseTo(35, within(1e-6));
        assertThat(result.notes()).contains("From 'prices': market.price. From 'ensemble': Lake.inflow.");
    }

    @Test
    void keysOfTheStudysStartAndEndAreNotTakenForAnotherTimeInSilence() {
        String later = "time: {start: 2027-03-01T00:00Z, step: 1h, steps: 1}";

        Function<String, String> warnings = pipeline -> {
            String study =
                    Studies.study(2, LAKE + ", end_value: 1, min_end_volume: 1", Studies.PLANT, "{}, {}", pipeline);
            return harness().study(study).warnings().toString();
        };

        assertThat(warnings.apply("{use: shop, " + later + "}"))
                .contains("'start_volume' of 'Lake'", "'end_value' of 'Lake'");
        assertThat(warnings.apply("{use: shop, " + FIRST_STEP + "}"))
                .contains("'min_end_volume' of 'Lake'")
                .doesNotContain("start_volume");
        assertThat(warnings.apply("{use: sddp}, {use: shop, " + FIRST_STEP + "}"))
                .isEqualTo("[]");
    }

    /** 22 MW of load against 15 of gas, in three steps. */
    @Test
    void aMissedLoadIsReportedStepByStep() {
        String study = Studies.study(
                        5,
                        "max_volume: 12, start_volume: 0",
                        "curve: [[0, 0], [10, 10]]",
                        "{}, {}, {}, {}, {}",
                        "{use: sddp}")
                .replace(
                        "market: {price: 1}",
                        "market: {load: [5, 5, 22, 22, 22]}\nthermal: [{name: Gas, max_power: 15, cost: 9}]");

        assertThatThrownBy(() -> harness().run(study))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("load is missed by 7 MW in step 3")
                .hasMessageContaining("2 more times up to step 5, by at most 7 MW");
    }
}
