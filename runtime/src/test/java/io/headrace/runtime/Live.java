package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.control.Cancellation;
import io.headrace.api.platform.Outline;
import io.headrace.api.platform.Submission;
import io.headrace.api.study.SafeFiles;
import io.headrace.runtime.framework.Installation;
import io.headrace.runtime.framework.Platform;
import io.headrace.runtime.swap.LivePlatform;
import io.headrace.runtime.swap.StudyRunner;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A long-lived platform inside the test's own process, on a home that can be started again. */
final class Live implements AutoCloseable {
    /** An hour and a half of water at 100 MW, sold at 50 and then 40: 7,000. */
    static final String RIVER = """
            format: 1
            time: {start: 2027-01-11T00:00Z, step: 1h, steps: 4}
            market: {price: [10, 50, 20, 40]}
            reservoirs: [{name: Lake, max_volume: 1.44, start_volume: 0.54}]
            plants: [{name: Station, from: Lake, curve: [[0, 0], [100, 100]]}]
            """;

    final Path deploy;
    final LivePlatform operations;
    private final Path home;
    private final Platform felix;

    Live(Path home) throws IOException {
        this.home = home;
        Installation installation = new Installation(Program.HOME);
        deploy = Files.createDirectories(home.resolve("deploy"));
        felix = Platform.start(installation, installation.bundles(), warning -> {
            throw new AssertionError(warning);
        });
        operations = new LivePlatform(felix, deploy, home.resolve("platform"), line -> {}).watch();
    }

    static String study(String pipeline) {
        return RIVER + "pipeline: [" + pipeline + "]\n";
    }

    /** Waits for what must come. The limit only keeps a broken build from hanging. */
    static void eventually(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        while (!condition.call()) {
            assertThat(System.nanoTime() - deadline)
                    .as("time left for: " + what)
                    .isNegative();
            Thread.sleep(10);
        }
    }

    void deploy(String file, TestJar jar) throws IOException {
        operations.deploy(file, new ByteArrayInputStream(jar.bytes()));
    }

    Outline run(String pipeline) throws IOException {
        return run(pipeline, line -> {});
    }

    Outline run(String pipeline, Consumer<String> progress) throws IOException {
        return runStudy(study(pipeline), progress);
    }

    Outline runStudy(String study, Consumer<String> progress) throws IOException {
        Path folder = Files.createTempDirectory(home, "job");
        try {
            Files.writeString(folder.resolve("study.yaml"), study);
            return new StudyRunner(operations::lease, 2)
                    .run(
                            new Submission(folder, List.of("study.yaml"), Set.of(), List.of()),
                            folder.resolve("out"),
                            Cancellation.NEVER,
                            progress);
        } finally {
            SafeFiles.delete(folder);
        }
    }

    /** The build of the marker that fills the role of reduction. */
    int build() throws IOException {
        return (int) run("{use: marker}").steps().get(0).figures().get(0).value();
    }

    /** Each deployed jar, as its version and its state. */
    List<String> deployed() {
        return operations.bundles().stream()
                .filter(jar -> !jar.shipped())
                .map(jar -> (jar.version() + " " + jar.state()).strip())
                .toList();
    }

    void await(String... deployed) throws Exception {
        eventually(List.of(deployed).toString(), () -> deployed().equals(List.of(deployed)));
    }

    int bundlesInFelix() {
        return felix.context().getBundles().length;
    }

    @Override
    public void close() throws IOException {
        operations.close();
        felix.close();
    }
}
