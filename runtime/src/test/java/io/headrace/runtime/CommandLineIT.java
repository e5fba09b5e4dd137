package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CommandLineIT {
    /** There is water for 10 MWh at 50 and 5 at 30. */
    private static final String STUDY = """
            format: 1
            time: {start: 2027-01-11T00:00Z, step: 1h, steps: 3}
            market: {price: [10, 50, 30]}
            reservoirs: [{name: A, max_volume: 1, start_volume: 0.054}]
            plants: [{name: P, from: A, curve: [[0, 0], [10, 10]]}]
            pipeline: [{use: shop}]
            """;

    @TempDir
    Path folder;

    private Program.Ended run(String study) throws Exception {
        return Program.call(folder, "run", Files.writeString(folder.resolve("study.yaml"), study));
    }

    @Test
    void writesTheSummaryAndTheSchedule() throws Exception {
        JsonNode shop = Program.run(folder, STUDY.replace("use: shop", "use: schedule, id: plan"))
                .get("plan");
        assertThat(shop.get("objective").asDouble()).isCloseTo(650, within(1e-9));
        assertThat(shop.get("provider").asText()).isEqualTo("shop");
        assertThat(shop.get("version").asText()).isEqualTo(System.getProperty("headrace.version"));
        List<String> rows = Files.readAllLines(folder.resolve("out/plan/schedule.csv"));
        assertThat(rows.get(0))
                .startsWith("time,")
                .contains("A.volume", "A.spill")
                .endsWith("P.discharge,P.power,A.water_value_per_mwh,P.marginal_cost");
        assertThat(rows.get(3)).startsWith("2027-01-11T02:00Z,").contains(",5,5,");
    }

    @Test
    void aNewcomerCanInitValidateAndRun() throws Exception {
        assertThat(Program.call(folder, "init", "new study.yaml").code()).isZero();
        assertThat(Program.call(folder, "validate", "new study.yaml").code()).isZero();
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(Program.run(folder, folder.resolve("new study.yaml"))
                        .get("shop")
                        .get("status")
                        .asText())
                .isEqualTo("optimal");
    }

    @Test
    void initOverwritesNothing() throws Exception {
        Path mine = Files.writeString(folder.resolve("mine.yaml"), "mine");
        assertThat(Program.call(folder, "init", mine).code()).isEqualTo(2);
        assertThat(mine).hasContent("mine");
    }

    @Test
    void describesItself() throws Exception {
        assertThat(Program.call(folder, "--version").out()).contains(System.getProperty("headrace.version"));
        assertThat(Program.call(folder, "providers").out())
                .contains("shop", "highs")
                .doesNotContain("commitment_iterations");
        assertThat(Program.call(folder, "providers", "shop").out()).contains("commitment_iterations");
        assertThat(new ObjectMapper()
                        .readTree(Program.call(folder, "schema").out())
                        .findValue("commitment_iterations"))
                .isNotNull();
        assertThat(Program.call(folder, "rn").code()).isEqualTo(2);
    }

    @Test
    void aFaultInTheLastStepStopsTheFirstFromRunning() throws Exception {
        Program.Ended ended = run(STUDY.replace("{use: shop}", "{use: shop}, {use: shop, id: b, solver: hihgs}"));
        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.err()).contains("study.yaml:6", "'highs'").doesNotContain("iteration", "Exception");
    }

    @Test
    void anInfeasibleStudyExitsWithThreeAndLeavesEarlierResults() throws Exception {
        Program.run(folder, STUDY);
        String earlier = Files.readString(folder.resolve("out/summary.json"));
        Program.Ended ended = run(STUDY.replace("0.054", "0.054, min_end_volume: 0.5"));
        assertThat(ended.code()).isEqualTo(3);
        assertThat(ended.err()).contains("reservoir 'A': min_end_volume is missed by 0.446 Mm3 in step 3");
        assertThat(folder.resolve("out/summary.json")).hasContent(earlier);
    }

    @Test
    void runsSideBySideDoNotDisturbEachOther() throws Exception {
        List<Program> runs = new ArrayList<>();
        for (int price = 60; price < 63; price++) {
            Path own = Files.createDirectory(folder.resolve("run " + price));
            runs.add(Program.start(
                    Program.HOME,
                    own,
                    "run",
                    Files.writeString(own.resolve("study.yaml"), STUDY.replace("50", "" + price))));
        }
        for (int index = 0; index < runs.size(); index++) {
            assertThat(runs.get(index).summary().at("/steps/shop/objective").asDouble())
                    .isCloseTo(750 + 10 * index, within(1e-9));
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void stoppingKeepsTheBestPlanAndSaysWhatWasSkipped() throws Exception {
        // However fast the machine, the signal comes before the last of so many steps.
        String steps = IntStream.range(0, 500)
                .mapToObj("{use: shop, gap: 0, id: s%s}"::formatted)
                .collect(Collectors.joining(", ", "pipeline: [", "]"));
        JsonNode summary = Program.start(
                        Program.HOME,
                        folder,
                        "run",
                        Program.EXAMPLES.resolve("units.yaml"),
                        Files.writeString(folder.resolve("many.yaml"), steps))
                .stopAfter("iteration 1")
                .summary();
        assertThat(summary.get("skipped").toString()).contains("s499");
        assertThat(summary.at("/steps/s0/status").asText()).isIn("interrupted", "converged");
        assertThat(Files.readAllLines(folder.resolve("out/s0/schedule.csv"))).hasSize(169);
    }

    @Test
    void aTimeLimitThatLeavesNoPlanSaysSo() throws Exception {
        Path limit = Files.writeString(folder.resolve("limit.yaml"), "pipeline: [{use: shop, time_limit: 0.001}]");
        Program.Ended ended = Program.call(folder, "run", Program.EXAMPLES.resolve("units.yaml"), limit);
        assertThat(ended.code()).isEqualTo(1);
        assertThat(ended.err()).contains("Raise 'time_limit'");
    }
}
