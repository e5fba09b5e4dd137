package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The market examples, on fewer scenarios. */
class MarketIT {
    private static final Path EXAMPLES = Program.EXAMPLES.resolve("market");

    @TempDir
    private Path folder;

    /** Takes patterns and their replacements in turn. */
    private Path example(String name, String... changes) throws IOException {
        String study = Files.readString(EXAMPLES.resolve(name + ".yaml"))
                .replaceAll(
                        "\\.\\./rivers/[\\w.-]+|[\\w-]+\\.csv(#[^\\s,}]+)?",
                        "'" + EXAMPLES.toString().replace('\\', '/') + "/$0'");
        for (int index = 0; index < changes.length; index += 2) {
            assertThat(study).containsPattern(changes[index]);
            study = study.replaceAll(changes[index], changes[index + 1]);
        }
        return Files.writeString(folder.resolve("study.yaml"), study);
    }

    private Browser report() throws Exception {
        Browser page = Browser.open(folder.resolve("out/report.html"));
        page.assertDrewEveryChart();
        return page;
    }

    @Test
    void ordersOnAWeeksCutsHaveASignificantVss() throws Exception {
        JsonNode bid = Program.run(
                        folder,
                        example(
                                "orders",
                                "paths: 50",
                                "paths: 10",
                                "saa: true",
                                "gap: 0.0001\n    saa: {samples: 10, max_samples: 20, batches: 3}"))
                .get("bid");

        assertThat(bid.get("vss_significant").asInt()).isEqualTo(1);
        assertThat(bid.get("optimum_low").asDouble())
                .isLessThan(bid.get("optimum_high").asDouble());
        assertThat(bid.get("notes").toString()).contains("the week's cuts");
        assertThat(folder.resolve("out/bid/saa.csv")).content().hasLineCount(3);
        assertThat(report().dom()).contains("Order curves", "confidence intervals", "Convergence");
    }

    @Test
    void outagesAreTheSameAtAnyThreadCountAndSurviveCtrlC() throws Exception {
        Path study = example("maintenance", "paths: 1000", "paths: 20", "gap: [\\d.]+", "gap: 0\n    iterations: 40");
        Program.run(folder, study, "--threads", 1);
        String iterations = Files.readString(folder.resolve("out/maintenance/iterations.csv"));
        String orders = Files.readString(folder.resolve("out/maintenance/orders.csv"));
        Program.run(folder, study, "--threads", 3);

        assertThat(folder.resolve("out/maintenance/iterations.csv")).hasContent(iterations);
        assertThat(folder.resolve("out/maintenance/orders.csv")).hasContent(orders);
        assertThat(report().dom()).contains("Outages for the mean scenario");

        Path endless = example("maintenance", "paths: 1000", "paths: 200", "gap: [\\d.]+", "gap: 0");
        assertThat(Program.start(Program.HOME, folder, "run", endless)
                        .stopAfter("iteration 3:")
                        .end()
                        .err())
                .contains("maintenance: interrupted");
        assertThat(folder.resolve("out/maintenance/outages.csv")).content().hasLineCount(16);
        assertThat(folder.resolve("out/summary.json")).content().contains("\"bound\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"expansion", "expansion-20-years"})
    void anExpansionIsDrawnForEachPlant(String name) throws Exception {
        JsonNode expansion = Program.run(folder, example(name, "paths: \\d+", "paths: 6", "steps: \\d+", "steps: 40"))
                .get("expansion");

        assertThat(expansion.get("status").asText()).isEqualTo("optimal");
        assertThat(expansion.get("gain").asDouble()).isPositive();
        assertThat(report().count("<i style=\"width:")).isEqualTo(2 * 15);
    }

    @Test
    void saaWithoutASourceIsRefusedBeforeAnythingRuns() throws Exception {
        Path study = example(
                "maintenance",
                "use: seasonal-ar.*",
                "use: ensemble, price: [" + Collections.nCopies(24, 40) + "]}",
                "gap: [\\d.]+",
                "saa: true");
        Program.Ended ended = Program.call(folder, "validate", study);

        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.err()).contains("needs a scenario source for 'saa'", "seasonal-ar");
    }
}
