package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesIT {
    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Program.EXAMPLES)) {
            return files.filter(file -> file.toString().endsWith(".yaml") && !file.endsWith("cluster.yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void runsToTheEndAndIsDrawn(Path example, @TempDir Path folder) throws Exception {
        JsonNode steps = Program.run(folder, example);
        assertThat(steps)
                .isNotEmpty()
                .allSatisfy(step -> assertThat(step.get("status").asText()).isIn("done", "optimal", "converged"));
        Browser.open(folder.resolve("out/report.html")).assertDrewEveryChart();
    }
}
