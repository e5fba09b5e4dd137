package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.headrace.api.study.Digests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of a vendor's project, through the command line. */
class VendorIT {
    static final Path JAR = Path.of(System.getProperty("headrace.vendor"));

    @TempDir
    Path folder;

    private Path bundles;

    @BeforeEach
    void copyTheJar() throws IOException {
        bundles = Files.createDirectory(folder.resolve("vendor's jars"));
        Files.copy(JAR, bundles.resolve("vendor.jar"));
    }

    @Test
    void ojalgoFindsThePlanAndTheWaterValuesOfHighs() throws Exception {
        JsonNode steps = Program.run(folder, """
                format: 1
                time: {start: 2027-01-11T00:00Z, resolution: [{step: 15min, steps: 4}, {step: 1h, steps: 3}, {step: 4h, steps: 2}]}
                market: {price: [31, -12, 5, 62, 80, -3, 44, 18, 71], buy_spread: 1.5, load: 20, max_sale: 150}
                reservoirs:
                  - {name: Upper, max_volume: 2, start_volume: 1, inflow: 4, spill_to: Lower, end_value: [[0, 42000], [0.7, 21000]]}
                  - {name: Lower, max_volume: 3, start_volume: 1.5, inflow: 9, end_value: 3500}
                plants:
                  - {name: High, from: Upper, to: Lower, curve: [[0, 0], [30, 96], [50, 152]]}
                  - {name: Low, from: Lower, min_discharge: 5, curve: [[0, 0], [45, 23], [60, 30]]}
                pumps: [{name: Lift, from: Lower, to: Upper, max_flow: 28, max_power: 112}]
                pipeline: [{id: ours, use: shop}, {id: theirs, use: shop, solver: ojalgo}]
                """, "--bundles", bundles);

        assertThat(steps.at("/ours/solver").asText()).startsWith("highs");
        assertThat(steps.at("/theirs/solver").asText()).isEqualTo("ojalgo 1.0.0");
        assertThat(steps.at("/theirs/objective").asDouble())
                .isCloseTo(steps.at("/ours/objective").asDouble(), within(1e-3));
        assertThat(lowerWaterValues("theirs")).isEqualTo(lowerWaterValues("ours"));
    }

    private List<Long> lowerWaterValues(String step) throws IOException {
        List<String> rows = Files.readAllLines(folder.resolve("out/" + step + "/schedule.csv"));
        int column = List.of(rows.get(0).split(",")).indexOf("Lower.water_value");
        return rows.stream()
                .skip(1)
                .map(row -> Math.round(Double.parseDouble(row.split(",")[column])))
                .toList();
    }

    @Test
    void itsReducerRunsInAPipelineAndABadJarBesideItIsReported() throws Exception {
        Files.writeString(bundles.resolve("half.jar"), "PK");
        Path study = Files.writeString(
                folder.resolve("study.yaml"),
                Live.study(
                        "{use: ensemble, price: [[9, 9, 9, 9], [1, 1, 1, 1], [5, 5, 5, 5]]}, {use: stratified, keep: 1}, {use: sharm}"));
        Program run = Program.start(Program.HOME, folder, "run", study, "--bundles", bundles);

        // The median path sells 150 MWh at 5.
        assertThat(run.summary().at("/steps/sharm/objective").asDouble()).isCloseTo(750, within(1e-6));
        assertThat(run.end().err()).contains("warning: half.jar is left out. It is not a whole jar");
    }

    @Test
    void theSummaryRecordsSeedsAndEveryProviderEvenOneThatAStepCalled() throws Exception {
        Path study = Files.writeString(
                folder.resolve("study.yaml"),
                Live.study(
                        "{use: ensemble, price: [[9, 9, 9, 9], [1, 1, 1, 1], [5, 5, 5, 5]]}, {use: stability, reducer: stratified, keep: [2], common_steps: 1}, {id: given, use: lattice, states: 2, seed: 42}, {id: preset, use: lattice, states: 2}"));
        JsonNode summary = Program.start(Program.HOME, folder, "run", study, "--bundles", bundles)
                .summary();

        assertThat(summary.at("/seeds/given/seed").asInt()).isEqualTo(42);
        assertThat(summary.at("/seeds/preset/seed").asInt()).isEqualTo(1);
        assertThat(summary.get("providers").findValuesAsText("name"))
                .contains("headrace", "stability", "stratified", "highs", "report")
                .doesNotContain("ojalgo", "shop");
        assertThat(summary.get("providers").findValuesAsText("sha256"))
                .containsExactly(Digests.sha256(Files.readAllBytes(JAR)));
    }

    @Test
    void aWriterThatThrowsCostsOnlyItsOwnFiles() throws Exception {
        Files.write(
                bundles.resolve("writer.jar"),
                new TestJar(
                                "ResultWriter",
                                "half",
                                "public void write(RunRecord run, Path folder) throws java.io.IOException { Files.writeString(folder.resolve(\"half.txt\"), \"ha\"); new Missing(); }")
                        .bytes());
        Program.Ended ended = Program.call(
                folder,
                "run",
                Files.writeString(folder.resolve("study.yaml"), Live.study("{use: shop}")),
                "--bundles",
                bundles);

        assertThat(ended.code()).isEqualTo(1);
        assertThat(ended.err()).contains("The writer half 1.0.0 failed");
        assertThat(folder.resolve("out/summary.json")).exists();
        assertThat(folder.resolve("out/half.txt")).doesNotExist();
    }

    @Test
    void aMissingFolderOfBundlesIsBadInput() throws Exception {
        Program.Ended ended = Program.call(folder, "providers", "--bundles", "nowhere");
        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.err()).contains("nowhere, is no folder");
    }

    @Test
    void itsSchedulerKeepsItsOwnRuleAndIsRefusedAFeatureThatItHasNotDeclared() throws Exception {
        String study = Live.study("{use: energy-cap, max_energy: 120}, {use: replay}");
        assertThat(Program.run(folder, study, "--bundles", bundles)
                        .at("/replay/objective")
                        .asDouble())
                .isCloseTo(100 * 50 + 20 * 40, within(1e-6));
        assertThat(Files.readString(folder.resolve("out/summary.json")))
                .containsPattern("(?s)examples.vendor[^}]*\"hydraulics\": \"" + System.getProperty("headrace.version"));
        Files.writeString(folder.resolve("study.yaml"), study.replace("0.54}", "0.54, spill_only_when_full: true}"));
        assertThat(Program.call(folder, "validate", "study.yaml", "--bundles", bundles)
                        .err())
                .contains("'energy-cap' cannot honour the spill_only_when_full of reservoir 'Lake'");
    }
}
