package io.headrace.sddp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.result.StepResult;
import io.headrace.testing.Harness;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Water values on a watercourse that is not quite the one that they were made for. */
class OtherRiverTest {
    private static final String UPPER = "{name: Upper, max_volume: 9, start_volume: 3, end_value: 5}";
    private static final String LOWER = "{name: Lower, max_volume: 4, start_volume: 1, end_value: 2}";

    @TempDir
    private Path folder;

    private static String cascade(String reservoirs, String pipeline) {
        return """
            format: 1
            time: {start: 2027-01-01T00:00Z, step: 1000000s, steps: 2}
            market: {price: [1, 7]}
            reservoirs: [%s]
            plants: [{name: High, from: Upper, to: Lower, %2$s}, {name: Low, from: Lower, %2$s}]
            pipeline: [{use: markov, stages: [{}, {}]}, %3$s]
            """.formatted(reservoirs, Studies.PLANT, pipeline);
    }

    private static String lake(String plant, String pipeline) {
        return Studies.study(
                2,
                "max_volume: 12, start_volume: 5, end_value: 0",
                plant,
                "{states: [{price: 3}]}, {states: [{price: 7}]}",
                pipeline);
    }

    /** In the second step the upper 3 Mm3 sell twice at 7, and the lower one once. */
    @Test
    void reservoirsAreMatchedByName() throws IOException {
        Path cuts = Harness.save(Studies.run(cascade(UPPER + ", " + LOWER, "{use: sddp}")), "cuts", folder);
        StepResult result = Studies.run(
                cascade(LOWER + ", " + UPPER, "{use: sddp, file: '" + cuts + "'}, {use: simulate, samples: 2}"));

        assertThat(result.figure("objective")).isCloseTo(49, within(1e-6));
        assertThat(Studies.warnings(result)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"sddp, cuts", "sdp, water-values"})
    void whatDiffersIsNamed(String method, String document) throws IOException {
        String load = "{use: %s, file: '%s'}"
                .formatted(
                        method,
                        Harness.save(Studies.run(lake(Studies.PLANT, "{use: " + method + "}")), document, folder));
        String stronger = Studies.PLANT.replace("0.0144", "0.0864");

        assertThat(Studies.warnings(Studies.run(lake(Studies.PLANT, load)))).isEmpty();
        for (String pipeline : List.of(load, load + ", {use: shop}")) {
            assertThat(Studies.run(lake(stronger, pipeline)).warnings().toString())
                    .contains("the largest power of plant 'Plant' was 0.0144 and is 0.0864");
        }
        assertThat(Studies.run(lake(Studies.PLANT + ", min_discharge: 2", load + ", {use: simulate, samples: 2}"))
                        .warnings()
                        .toString())
                .contains("the min_discharge of plant 'Plant' was 0 and is 2");
    }

    /** The files were written in format 1. One Mm3 sells at 3, and four at 7. */
    @ParameterizedTest
    @CsvSource({"sddp, cuts", "sdp, water-values"})
    void releasedFilesStillLoad(String method, String document) {
        String load = "{use: %s, file: '%s'}, {use: simulate, samples: 2}"
                .formatted(
                        method,
                        Path.of("src/test/resources/released", document + ".json")
                                .toAbsolutePath());
        StepResult result = Studies.run(lake(Studies.PLANT, load));

        assertThat(result.figure("revenue")).isCloseTo(31, within(1e-6));
        assertThat(Studies.warnings(result)).isEmpty();
    }
}
