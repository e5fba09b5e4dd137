package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.control.Cancellation;
import io.headrace.api.study.RunRecord;
import io.headrace.runtime.pipeline.Delivery;
import io.headrace.runtime.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small studies in which two features meet. */
class SeamsIT extends ShippedProviders {
    private static final String STUDY = """
            format: 1
            time: {start: 2027-03-01T00:00Z, step: 2d, steps: 3}
            market: {price: 36}
            reservoirs: [{name: Lake, max_volume: 4, start_volume: 1.728, inflow: 0, end_value: 0}]
            plants: [{name: Mill, from: Lake, curve: [[0, 0], [20, 20]]}]
            """;
    private static final String DAYS = "time: {start: 2027-03-01T00:00Z, step: 1d, steps: 3}";
    private static final String LATTICE = "{use: markov, stages: [{}, {}, {}]}";

    @TempDir
    private Path folder;

    private RunRecord run(String study, String... steps) throws IOException {
        Path file = Files.writeString(folder.resolve("study.yaml"), study + "pipeline: " + List.of(steps));
        return new Delivery(catalog, List.of(), folder.resolve("out"), line -> {})
                .run(Pipeline.load(List.of(file), catalog), 1, Cancellation.NEVER, line -> {});
    }

    private String warnings(String study, String... steps) throws IOException {
        return run(study, steps).warnings().toString();
    }

    private static double objective(RunRecord run) {
        return run.steps().get(run.steps().size() - 1).result().figures().get(0).value();
    }

    /** The lake holds 480 MWh. One path sells them at 60 on its third day, and the other keeps them for 120. */
    @ParameterizedTest
    @ValueSource(strings = {"sdp", "sddp"})
    void aPathThatEndsWithinAStageIsMatchedOnEachStagesOwnDays(String values) throws IOException {
        String lattice = "{use: markov, stages: [{transition: [[0.5, 0.5]], states: [{price: 20}, {price: 50}]},"
                + " {transition: [[1, 0], [0, 1]], states: [{price: 60}, {price: 90}]},"
                + " {transition: [[1, 0], [0, 1]], states: [{price: 10}, {price: 120}]}]}";

        RunRecord run = run(
                STUDY,
                lattice,
                "{use: " + values + "}",
                "{use: ensemble, " + DAYS + ", price: [[20, 20, 60], [50, 50, 90]]}",
                "{use: sharm, " + DAYS + "}");

        assertThat(objective(run)).isCloseTo(480 * (60 + 120) / 2.0, within(0.01));
    }

    @Test
    void theStudysFinalLimitStaysItsOwnInAFileThatAStepIncludesAgain() throws IOException {
        Files.writeString(
                folder.resolve("river.yaml"),
                STUDY.replace("end_value: 0", "end_value: 0, min_end_volume: 1.728")
                        .replaceAll("time.*", ""));

        RunRecord run = run(
                "format: 1\ninclude: river.yaml\n" + DAYS.replace("3}", "6}") + "\n",
                "{use: shop, include: river.yaml, " + DAYS + "}");

        assertThat(objective(run)).isCloseTo(480 * 36, within(0.01));
        assertThat(run.warnings().toString()).contains("does not reach");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            price: 36    | price: [10, 20, 30]             | is a list for the study's steps
            steps: 3}    | steps: 3, discount: 0.9}        | 'discount' does not apply
            inflow: 0    | inflow: 0, min_end_volume: 1    | does not reach
            """)
    void aStepWithItsOwnTimeWarnsOfWhatWasMeantForTheStudys(String plain, String other, String said)
            throws IOException {
        String[] steps = {
            "{use: markov, " + DAYS + ", stages: [{}, {}, {}]}", "{use: sdp, " + DAYS + "}", "{use: shop, " + DAYS + "}"
        };

        assertThat(warnings(STUDY, steps)).isEqualTo("[]");
        assertThat(warnings(STUDY.replace(plain, other), steps)).contains(said);
    }

    @Test
    void aBoundThatNoStepEndsUnderIsNotDroppedInSilence() throws IOException {
        String floor = "inflow: 0, min_volume: {2027-03-01T00:00Z: 0, 2027-03-01T06:00Z: 1, 2027-03-02T23:00Z: 0}";

        assertThat(warnings(STUDY.replace("inflow: 0", floor), "{use: shop}")).contains("at the end of no step");
        assertThat(warnings(STUDY.replace("inflow: 0", floor.replace("02T23", "03T00")), "{use: shop}"))
                .isEqualTo("[]");
    }

    @Test
    void spillThatPaysBelowTheCrestIsToldOfByTheLinearMethodsToo() throws IOException {
        String capped = STUDY.replace("[20, 20]", "[1, 1]")
                + "limits: [{name: Flood, volume: Lake, max: 0.5, penalty: 9000}]\n";

        assertThat(warnings(capped, LATTICE, "{use: sddp}", "{use: simulate, samples: 2}"))
                .contains("while it is not full");
        assertThat(warnings(
                        capped.replace("inflow: 0", "inflow: 0, spill_only_when_full: true"), LATTICE, "{use: sddp}"))
                .contains("in spite of 'spill_only_when_full'");
    }

    @Test
    void aWeeksCutsKnowTheirPlantAndThoseOfFormat1StillLoad() throws IOException {
        run(STUDY, "{use: ensemble, price: [[1, 2, 3]]}", "{id: week, use: week-ahead}");
        Files.writeString(
                folder.resolve("old.json"),
                "{\"format\": 1, \"reservoirs\": [\"Lake\"], \"edges\": [{\"time\": \"2027-03-01T00:00Z\", \"cuts\": [[5, 1000]]}]}");

        assertThat(warnings(STUDY.replace("[20, 20]", "[20, 120]"), "{use: week-ahead, file: out/week/week-cuts.json}"))
                .contains("was 20 and is 120");
        assertThat(objective(run(STUDY, "{use: week-ahead, file: old.json}"))).isCloseTo(1733, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            inflow: 0, end_value: 0}] | inflow: [0, 0, -999], end_value: 0}]    | code for a missing value
            inflow: 0, end_value: 0}] | inflow: 800, end_value: 0}];gates: [{name: Fish, from: Lake, min_flow: 800}] | 'Fish' has a min_flow
            """)
    void codesAndLitresAreDoubted(String plain, String other, String said) throws IOException {
        String large = STUDY.replace("max_volume: 4, start_volume: 1.728", "max_volume: 400, start_volume: 300");

        assertThat(warnings(large.replace(plain, other.replace(';', '\n')), "{use: shop}"))
                .contains(said);
    }

    @Test
    void waterMayBeWorthTheEveningsPriceOnADayOfPricesNearZero() throws IOException {
        assertThat(warnings(
                        STUDY.replace("price: 36", "price: [0.1, 0.2, 35]").replace("end_value: 0", "end_value: 9000"),
                        "{use: shop}"))
                .isEqualTo("[]");
    }

    /** The stop comes once the step has asked a hundred times, which one stage of so many levels must do. */
    @Test
    void sdpHearsAStopWithinAStage() throws IOException {
        Path file = Files.writeString(
                folder.resolve("study.yaml"), STUDY + "pipeline: [" + LATTICE + ", {use: sdp, levels: 100000}]");
        AtomicInteger asked = new AtomicInteger();
        Cancellation stop =
                () -> Optional.of(Cancellation.Reason.INTERRUPTED).filter(why -> asked.incrementAndGet() > 100);

        assertThat(Pipeline.load(List.of(file), catalog)
                        .run(1, folder, stop, line -> {})
                        .skipped())
                .containsExactly("sdp");
    }
}
