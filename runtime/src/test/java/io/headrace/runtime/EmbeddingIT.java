package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs with nothing but the installation's runtime on their class path. */
class EmbeddingIT {
    @TempDir
    Path folder;

    private List<String> run(Path source) throws Exception {
        Path out = folder.resolve("stdout");
        Path err = folder.resolve("stderr");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "-cp",
                        Program.HOME.resolve("lib/runtime.jar").toString(),
                        source.toString())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(java.waitFor(5, TimeUnit.MINUTES))
                    .as("the program ends by itself")
                    .isTrue();
        } finally {
            java.destroyForcibly();
        }
        assertThat(java.exitValue()).as(Files.readString(err)).isZero();
        return Files.readAllLines(out);
    }

    /** The water lasts two blocks of 240 MWh, and the best mean prices are 80 and 56.67. */
    @Test
    void theExampleComposesAndRunsAPipeline() throws Exception {
        assertThat(run(Program.EXAMPLES.resolve("embedding/PlanTomorrow.java")))
                .containsExactly(
                        "2027-01-11T00:00+01:00   0 MW",
                        "2027-01-11T06:00+01:00  40 MW",
                        "2027-01-11T12:00+01:00   0 MW",
                        "2027-01-11T18:00+01:00  40 MW",
                        "Expected income: 32800");
        assertThat(folder.resolve("out/report.html")).exists();
    }

    @Test
    void codeOverridesFilesAndIsCheckedLikeThem() throws Exception {
        Files.writeString(folder.resolve("river.yaml"), Live.study("{use: sharm}"));
        assertThat(run(Files.writeString(folder.resolve("Host.java"), """
                import io.headrace.runtime.embed.*; import java.nio.file.*; import java.util.*;
                public class Host { public static void main(String[] none) throws Exception {
                    try (Headrace headrace = Headrace.start()) {
                        var run = headrace.study(Path.of("river.yaml")).set("title", "A \\"quoted\\" \\\\ title")
                            .set("market", Map.of("price", new double[] {1, 2, 3, 4})).step("schedule").run();
                        System.out.println(run.study().title() + ": " + Math.round(run.steps().get(0).result().figure("objective")));
                        try {
                            headrace.study(Path.of("river.yaml")).step("shop", Map.of("gapp", 1)).validate();
                        } catch (io.headrace.api.fault.InvalidInputException e) {
                            System.out.println(e.faults().get(0).remedy());
                        }
                    }
                } }""")))
                .containsExactly("A \"quoted\" \\ title: 550", "Did you mean 'gap'?");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
