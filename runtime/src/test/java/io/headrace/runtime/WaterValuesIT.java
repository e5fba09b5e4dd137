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
            """
              - {use: shop, time: %1$s}
              - {use: ensemble, time: %1$s, price: [{2027-01-04T00:00: 10}, {2027-01-04T00:00: 40}]}
              - {use: sharm, time: %1$s}
            """.formatted("{start: 2027-01-04T00:00, zone: Europe/Oslo, step: 1h, steps: 168}");

    /** Nothing is sold at 20. What the week at 50 cannot take goes at 30. */
    private static final double BEST = 6048 * 50 + 1952 * 30;

    @TempDir
    private Path folder;

    private static double objective(JsonNode steps, String id) {
        return steps.get(id).get("objective").asDouble();
    }

    private String refusal(String study) throws Exception {
        Program.Ended ended = Program.call(folder, "run", Files.writeString(folder.resolve("bad.yaml"), study));
        assertThat(ended.code()).as(ended.err()).isEqualTo(2);
        return ended.err();
    }

    @Test
    void plansEndOnTheValuesOfTheirOwnEndDateWhetherComputedOrLoaded() throws Exception {
        JsonNode computed = Program.run(
                folder, RIVER + LATTICE + "  - {use: sdp, levels: 3}\n  - {use: simulate, samples: 2}\n" + FIRST_WEEK);
        Files.copy(folder.resolve("out/sdp/water-values.json"), folder.resolve("saved.json"));
        JsonNode loaded = Program.run(
                folder, RIVER + "  - {use: water-values, file: saved.json}\n  - {use: simulate}\n" + FIRST_WEEK);

        assertThat(objective(computed, "sdp")).isCloseTo(BEST, within(1e-3));
        for (JsonNode steps : List.of(computed, loaded)) {
            assertThat(List.of("simulate", "shop"))
                    .allSatisfy(id -> assertThat(objective(steps, id)).isCloseTo(BEST, within(1e-3)));
            // At 40 it sells the 1.952 Mm3 that are worth 30 later; at 10, nothing.
            assertThat(objective(steps, "sharm")).isCloseTo(BEST + 1952 * (40 - 30) / 2.0, within(1e-3));
        }
    }

    @Test
    void simulatesOnTheNewestPathsOfItsGridUnlessOthersAreNamed() throws Exception {
        String pipeline =
                RIVER + LATTICE + """
                  - {use: sdp, levels: 3}
                  - {use: ensemble, price: [[99, 99, 99], [1, 1, 1]]}
                  - {id: newest, use: simulate}
                  - {id: named, use: simulate, from: markov, samples: 3}
                  - {id: late, use: ensemble, time: %1$s, price: [[70, 10]]}
                  - {id: later, use: simulate, time: %1$s}
                  - {id: again, use: simulate, samples: 3}
                """.formatted("{start: 2027-01-11T00:00, zone: Europe/Oslo, step: 1w, steps: 2}");

        JsonNode steps = Program.run(folder, pipeline);

        assertThat(objective(steps, "newest")).isCloseTo(8000 * (99 + 1) / 2.0, within(1e-3));
        assertThat(objective(steps, "named")).isCloseTo(BEST, within(1e-3));
        assertThat(objective(steps, "later")).isCloseTo(6048 * 70 + 1952 * 10, within(1e-3));
        assertThat(objective(steps, "again")).isCloseTo(BEST, within(1e-3));
        assertThat(refusal(pipeline.replace("from: markov", "from: [markov, ensemble]")))
                .contains("names markov and ensemble");
    }
}
