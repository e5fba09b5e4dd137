package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CutsIT {
    private static final String TRAINING = """
format: 1
include: ['%1$s/valley.yaml']
pipeline:
  - {use: seasonal-ar, price: '%1$s/history.csv#price', inflow: {Upper: '%1$s/history.csv#Upper'}}
  - {use: lattice, states: 3, inflow: omit}
  - {use: sddp, outcomes: 4, iterations: 30, samples: 2, checkpoint: 0.01s}
""".formatted(Program.EXAMPLES.resolve("scenarios"));

    @TempDir
    private Path folder;

    private Program startTraining(int threads) throws IOException {
        return Program.start(
                Program.HOME,
                folder,
                "run",
                Files.writeString(folder.resolve("study.yaml"), TRAINING),
                "--threads",
                threads);
    }

    private String cuts() throws IOException {
        return Files.readString(folder.resolve("out/sddp/cuts.json"));
    }

    @Test
    void neitherThreadsNorAKillNorCtrlCChangeABit() throws Exception {
        startTraining(1).summary();
        String unbroken = cuts();

        assertThat(startTraining(3).killAfter("iteration 3:").end().code()).isNotZero();
        Program.Ended stopped = startTraining(2).stopAfter("iteration 9:").end();
        assertThat(stopped.err()).contains("resumes from the checkpoint", "sddp: interrupted");
        assertThat(cuts()).isNotEqualTo(unbroken).contains("Upper.inflow_1");

        assertThat(startTraining(3).summary().at("/steps/sddp/notes").toString())
                .contains("resumes from the checkpoint");
        assertThat(cuts()).isEqualTo(unbroken);
        assertThat(folder.resolve("out/.headrace/work/sddp")).doesNotExist();
    }

    @Test
    void theChainRunsWithEitherMethodAndAgainOnSavedCuts() throws Exception {
        try (Stream<Path> files = Files.walk(Program.EXAMPLES)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("examples").resolve(Program.EXAMPLES.relativize(file)));
            }
        }
        Path year = folder.resolve("examples/chain/year.yaml");
        JsonNode byTable = Program.run(
                folder,
                Files.writeString(
                        year.resolveSibling("table.yaml"),
                        Files.readString(year).replace("use: sddp", "use: sdp")));
        JsonNode byCuts = Program.run(folder, year);
        Browser.open(folder.resolve("out/report.html")).assertDrewEveryChart();
        Program.Ended next = Program.call(folder, "run", year.resolveSibling("next-day.yaml"), "--out", "out/next");

        assertThat(byCuts.at("/strategy/objective").asDouble())
                .isCloseTo(byTable.at("/strategy/objective").asDouble(), withinPercentage(0.5));
        assertThat(byCuts.at("/sharm/production").asDouble())
                .isCloseTo(byTable.at("/sharm/production").asDouble(), withinPercentage(10));
        assertThat(next.code()).as(next.err()).isZero();
        assertThat(next.err()).contains("Loaded cuts", "taken from the cuts").doesNotContain("bound");
        assertThat(folder.resolve("out/next/sharm/common-plan.csv")).content().hasLineCount(25);
    }
}
