package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.result.Status;
import io.headrace.api.step.StepProvider;
import io.headrace.api.study.RunRecord;
import io.headrace.runtime.framework.Installation;
import io.headrace.runtime.framework.Platform;
import io.headrace.runtime.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.FrameworkUtil;

/** Runs the built bundles in a Felix inside the test's own process. */
class FelixIT {
    private static final Installation INSTALLATION = new Installation(Program.HOME);

    private final List<String> warnings = new ArrayList<>();

    private Platform without(String jar) throws IOException {
        return Platform.start(
                INSTALLATION,
                INSTALLATION.bundles().stream()
                        .filter(file -> !file.endsWith(jar))
                        .toList(),
                warnings::add);
    }

    @Test
    void providersAreComponentsOfTheirOwnBundles() throws IOException {
        try (Platform platform = without("none")) {
            StepProvider shop = platform.catalog().resolve("shop").orElseThrow();
            LpSolver highs = platform.catalog().all(LpSolver.class).get(0);
            assertThat(FrameworkUtil.getBundle(shop.getClass()).getSymbolicName())
                    .isEqualTo("io.headrace.shop");
            assertThat(FrameworkUtil.getBundle(highs.getClass()).getSymbolicName())
                    .isEqualTo("io.headrace.highs");
            assertThat(warnings).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"shop-bundle.jar, No installed provider answers to 'shop'", "highs-bundle.jar, needs an LP solver"})
    void aMissingBundleIsNamedByWhatItProvides(String jar, String message) throws IOException {
        try (Platform platform = without(jar)) {
            assertThatThrownBy(() -> Pipeline.load(List.of(Program.EXAMPLES.resolve("units.yaml")), platform.catalog()))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(message);
            assertThat(warnings).isEmpty();
        }
    }

    @Test
    void aCorruptJarIsReportedAndTheRestStillRun(@TempDir Path folder) throws IOException {
        List<Path> jars = new ArrayList<>(INSTALLATION.bundles());
        jars.add(0, Files.writeString(folder.resolve("broken.jar"), "half a copy"));
        try (Platform platform = Platform.start(INSTALLATION, jars, warnings::add)) {
            RunRecord run = Pipeline.load(List.of(Program.EXAMPLES.resolve("skellefte.yaml")), platform.catalog())
                    .run(1, folder.resolve("work"), Cancellation.NEVER, line -> {});
            assertThat(run.steps().get(0).result().status()).isEqualTo(Status.OPTIMAL);
            assertThat(warnings).singleElement().asString().startsWith("broken.jar is left out");
        }
    }
}
