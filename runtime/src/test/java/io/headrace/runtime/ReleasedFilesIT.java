package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens each stored format as release 0.1.0 wrote it. The studies that it was written from stand beside the files. */
class ReleasedFilesIT {
    private static final Path WRITTEN = Program.SOURCES.resolve("runtime/src/test/resources/written-by-0.1.0");

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheFiles() throws IOException {
        for (String name : SafeFiles.list(WRITTEN)) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.copy(WRITTEN.resolve(name), folder.resolve(name));
        }
    }

    @Test
    void treesLatticesWaterValuesAndCutsGiveWhatTheyAreWorthByHand() throws Exception {
        JsonNode steps = Program.run(folder, """
        format: 1
        include: [river.yaml]
        pipeline:
          - {use: ensemble, file: values/ensemble/tree.json}
          - {use: sharm}
          - {use: markov, file: values/markov/lattice.json}
          - {id: anew, use: sdp, levels: 9}
          - {use: sdp, file: values/sdp/water-values.json}
          - {id: on values, use: shop, time: &hour {start: 2027-01-11T00:00Z, step: 1h, steps: 1}, include: hour.yaml}
          - {use: sddp, file: values/sddp/cuts.json}
          - {id: on cuts, use: shop, time: *hour, include: hour.yaml}
          - {use: week-ahead, file: values/week-ahead/week-cuts.json}
          - {id: on the week, use: shop, time: *hour, include: hour.yaml}
          - {id: further, use: sddp, continue_from: values/sddp/cuts.json, iterations: 2, samples: 2}
        """.replace(
                        "hour.yaml",
                        Files.writeString(folder.resolve("hour.yaml"), "market: {price: 10}")
                                .getFileName()
                                .toString()));
        // The second path has twice the prices of the first, which earns 7,000.
        Map.of(
                        "sharm",
                        10_500,
                        "anew",
                        7000,
                        "on values",
                        7000,
                        "on cuts",
                        7000,
                        "on the week",
                        10_500,
                        "further",
                        7000)
                .forEach((step, objective) -> assertThat(
                                steps.get(step).get("objective").asDouble())
                        .as(step)
                        .isCloseTo(objective, within(1e-3)));
    }

    @Test
    void eachModelDrawsThePathsThatItDrewThen() throws Exception {
        List<String> models = List.of("seasonal-ar", "sarima", "hydro-price", "rnn");
        String head = Files.readString(folder.resolve("models.yaml")).replaceFirst("(?s)pipeline:.*", "pipeline:\n");
        Program.run(
                folder,
                head
                        + models.stream()
                                .map("  - {use: %1$s, model: models/%1$s/model.json, paths: 2}\n"::formatted)
                                .collect(Collectors.joining()));
        for (String model : models) {
            assertThat(values("out/" + model))
                    .as(model)
                    .isNotEmpty()
                    .containsExactly(values("models/" + model), within(1e-9));
        }
    }

    private double[] values(String step) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve(step + "/tree.json").toFile()).findValues("values").stream()
                        .flatMap(JsonNode::valueStream)
                        .flatMap(JsonNode::valueStream)
                        .mapToDouble(JsonNode::asDouble)
                        .toArray();
    }

    @Test
    void aTrainingResumesFromItsCheckpointAndEarlierResultsAreKept() throws Exception {
        Files.move(folder.resolve("values"), folder.resolve("out"));
        Files.move(
                folder.resolve("training.checkpoint"),
                Files.createDirectories(folder.resolve("out/.headrace/work/sddp"))
                        .resolve("training.checkpoint"));
        Program run = Program.start(Program.HOME, folder, "run", "resumed.yaml");
        assertThat(run.summary().at("/steps/sddp/objective").asDouble()).isCloseTo(7000, within(1e-3));
        assertThat(run.said()).contains("Training resumes from the checkpoint after iteration 10.");
        assertThat(SafeFiles.list(folder.resolve("out/.headrace/earlier")))
                .anyMatch(name -> name.endsWith("sdp/water-values.json"));
    }

    @Test
    void aHomeStartsWithItsJobsAndRunsTheShopThatItHadPinned() throws Exception {
        try (Server server = new Server(folder)) {
            JsonNode stored = server.call("GET", "jobs").expect(200).get(0);
            assertThat(stored.at("/steps/0/figures/0/value").asDouble()).isCloseTo(7000, within(1e-6));
            assertThat(server.call("GET", "jobs/" + stored.get("id").asText() + "/results/shop/schedule.csv")
                            .status())
                    .isEqualTo(200);
            String job = server.submit("{use: shop}");
            assertThat(server.ended(job).at("/steps/0/version").asText()).isEqualTo("0.1.0");
            JsonNode summary = server.call("GET", job + "/results/summary.json").json();
            assertThat(summary.at("/steps/shop/objective").asDouble()).isCloseTo(7000, within(1e-6));
            assertThat(summary.findValues("libraries").toString()).isEqualTo("[{\"hydraulics\":\"0.1.0\"}]");
        }
    }
}
