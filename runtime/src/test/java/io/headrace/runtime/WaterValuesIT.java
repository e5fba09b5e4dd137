package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WaterValuesIT {
    /** A week at full power takes 6.048 Mm3, and each Mm3 gives 1000 MWh. */
    private static final String RIVER = """
            format: 1
            time: {start: 2027-01-04T00:00, zone: Europe/Oslo, step: 1w, steps: 3}
            market: {price: {2027-01-04T00:00: 20, 2027-01-11T00:00: 50, 2027-01-18T00:00: 30}}
            reservoirs: [{name: Lake, max_volume: 12.096, start_volume: 8}]
            plants: [{name: Plant, from: Lake, curve: [[0, 0], [10, 36]]}]
            pipeline:
            """;

    private static final String LATTICE = "  - {use: markov, stages: [{}, {}, {}]}\n";
    private static final String FIRST_WEEK =
            "  - {use: shop, time: {start: 2027-01-04T00:00, zone: Europe/Oslo, step: 1h, steps: 168}}\n";

    /** Nothing is sold at 20. What the week at 50 cannot take goes at 30. */
    private static final double BEST = 6048 * 50 + 1952 * 30;

    @TempDir
    private Path folder;

    private static double objective(JsonNode steps, String id) {
        return steps.get(id).get("objective").asDouble();
    }

    private Path saved() throws Exception {
        Program.run(folder, RIVER + LATTICE + "  - {use: sdp, levels: 3}\n");
        return Files.copy(folder.resolve("out/sdp/water-values.json"), folder.resolve("saved.json"));
    }

    private String refusal(String study) throws Exception {
        Program.Ended ended = Program.call(folder, "run", Files.writeString(folder.resolve("bad.yaml"), study));
        assertThat(ended.code()).as(ended.err()).isEqualTo(2);
        return ended.err();
    }

    @Test
    void aWeekOfHoursEndsOnTheValuesOfItsOwnEndDate() throws Exception {
        JsonNode steps = Program.run(
                folder, RIVER + LATTICE + "  - {use: sdp, levels: 3}\n  - {use: simulate, samples: 2}\n" + FIRST_WEEK);

        assertThat(List.of("sdp", "simulate", "shop"))
                .allSatisfy(id -> assertThat(objective(steps, id)).isCloseTo(BEST, within(1e-3)));
    }

    @Test
    void aLaterStudyLoadsTheValuesWithoutALattice() throws Exception {
        saved();
        JsonNode steps = Program.run(
                folder, RIVER + "  - {use: water-values, file: saved.json}\n  - {use: simulate}\n" + FIRST_WEEK);

        assertThat(List.of("simulate", "shop"))
                .allSatisfy(id -> assertThat(objective(steps, id)).isCloseTo(BEST, within(1e-3)));
    }

    @Test
    void loadedValuesDecideAsComputedOnesDo() throws Exception {
        String river = RIVER.replace("start_volume: 8", "start_volume: 8, min_end_volume: 2.5")
                .replace("36]]", "36]], release_threshold: [0, 5, 0]");
        String stage = "states: [{price: 25}, {price: 45}], outcomes: [{inflow: {Lake: 1}}, {inflow: {Lake: 7}}]";
        String lattice = "  - {use: markov, stages: [{%1$s, transition: [[0.5, 0.5]]}, {%1$s, %2$s}, {%1$s, %2$s}]}\n"
                .formatted(stage, "transition: [[0.9, 0.1], [0.3, 0.7]]");
        String sdp = "  - {use: sdp, levels: 9, segments: [{share: 60, price: 1.3}, {share: 108}]}\n";
        Program.run(folder, river + lattice + sdp);
        Files.copy(folder.resolve("out/sdp/water-values.json"), folder.resolve("saved.json"));

        JsonNode simulated = Program.run(
                        folder,
                        river + lattice + sdp
                                + "  - {id: old, use: water-values, file: saved.json}\n  - {use: simulate, from: [old, sdp]}\n")
                .get("simulate");

        assertThat(simulated.get("objective_margin").asDouble()).isPositive();
        assertThat(simulated.get("sdp.gain").asDouble()).isZero();
        assertThat(simulated.get("sdp.gain_margin").asDouble()).isZero();
    }

    @Test
    void aFileThatIsDamagedOrForAnotherReservoirIsRefused() throws Exception {
        Path file = saved();
        String text = Files.readString(file);
        String study = RIVER + "  - {use: water-values, file: saved.json}\n";

        assertThat(refusal(study.replace("Lake", "Pond"))).contains("bad.yaml:7", "are for reservoir 'Lake'");
        assertThat(refusal(study.replace("saved.json", "saved.json, levels: 5")))
                .contains("'levels' has no effect");
        Files.writeString(file, text.replaceFirst("\"values\": \\[", "$0 1,"));
        assertThat(refusal(study)).contains("saved.json:", "4 values for 3 volumes");
        Files.writeString(file, text.replace("\"format\": 1", "\"format\": 2"));
        assertThat(refusal(study)).contains("format 2");
    }

    @Test
    void simulatesOnTheNewestPathsUnlessOthersAreNamed() throws Exception {
        String pipeline = RIVER + LATTICE + """
                  - {use: sdp, levels: 3}
                  - {use: ensemble, price: [[99, 99, 99], [1, 1, 1]]}
                  - {id: newest, use: simulate}
                  - {id: named, use: simulate, from: markov, samples: 3}
                """;
        JsonNode steps = Program.run(folder, pipeline);

        assertThat(objective(steps, "newest")).isCloseTo(8000 * (99 + 1) / 2.0, within(1e-3));
        assertThat(objective(steps, "named")).isCloseTo(BEST, within(1e-3));
        assertThat(refusal(pipeline.replace("from: markov", "from: [markov, ensemble]")))
                .contains("names markov and ensemble");
    }
}
