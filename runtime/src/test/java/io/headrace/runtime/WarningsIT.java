package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarningsIT {
    @TempDir
    private Path folder;

    @Test
    void aStepsWarningsAreInTheSummaryOnStandardErrorAndAtTheTopOfTheReport() throws Exception {
        Path study = Files.writeString(
                folder.resolve("study.yaml"),
                Live.study(
                        "{use: markov, stages: [{}, {}, {}, {}]}, {use: sddp, iterations: 1}, {id: a, use: shop}, {id: b, use: shop}"));
        String warning = "The cuts come from a training that had not converged.";

        Program program = Program.start(Program.HOME, folder, "run", study);
        JsonNode warnings = program.summary().get("warnings");
        String report = Files.readString(folder.resolve("out/report.html"));

        assertThat(warnings.toString()).contains("Step 'sddp': It had not converged", "Steps 'a', 'b': " + warning);
        assertThat(program.said()).contains("warning: Steps 'a', 'b': " + warning);
        assertThat(report.substring(0, report.indexOf("<section"))).contains(warning);
    }

    /** The history has a steady 10 m3/s, so four weeks bring 24.192 Mm3, and each Mm3 is worth 10,000, sold or kept. */
    @Test
    void anInflowThatTheLatticeOmitsReachesEveryLaterStep() throws Exception {
        Files.writeString(
                folder.resolve("history.csv"),
                IntStream.range(1, 200)
                        .mapToObj(week -> LocalDate.of(2027, 3, 1).minusWeeks(200 - week) + ","
                                + (10 + new SplittableRandom(week).nextDouble(-0.001, 0.001)))
                        .collect(Collectors.joining("\n", "date,inflow\n", "\n")));
        String study = """
            format: 1
            time: {start: 2027-03-01T00:00Z, step: 1w, steps: 4}
            market: {price: 36}
            reservoirs: [{name: Lake, max_volume: 100, start_volume: 5, end_value: 10000}]
            plants: [{name: Mill, from: Lake, curve: [[0, 0], [20, 20]]}]
            pipeline:
              - {use: seasonal-ar, inflow: {Lake: {file: history.csv, zone: UTC}}, yearly: false}
              - {use: lattice, states: 2, inflow: omit}
              - {use: week-ahead, at: 0h}
              - {use: sddp}
              - {use: simulate, samples: 20}
            """;

        JsonNode steps = Program.run(folder, study);
        Program.Ended refused = Program.call(
                folder,
                "run",
                Files.writeString(folder.resolve("sdp.yaml"), study.replace("sddp", "sdp")),
                "--out",
                "sdp");

        for (String step : List.of("week-ahead", "sddp", "simulate")) {
            assertThat(steps.at("/" + step + "/objective").asDouble()).as(step).isCloseTo(291_920, within(50.0));
            assertThat(steps.at("/" + step + "/notes").toString()).contains("From 'seasonal-ar': Lake.inflow.");
        }
        Program.Ended onOtherPaths = Program.call(
                folder,
                "run",
                Files.writeString(
                        folder.resolve("tree.yaml"),
                        study + "  - {use: ensemble, price: [[1, 2, 3, 4]]}\n  - {use: sharm}"),
                "--out",
                "tree");
        assertThat(onOtherPaths.err()).contains("'Lake.inflow' was modelled by 'seasonal-ar'", "'combine'");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("'Lake.inflow' was modelled by 'seasonal-ar'", "inflow: independent");
    }
}
