package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.platform.BundleInfo;
import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each bad jar is copied over a working one, which must go on serving, also after a restart. */
class BadJarsIT {
    @TempDir
    static Path home;

    private static Live live;

    @BeforeAll
    static void start() throws IOException {
        live = new Live(home);
        live.deploy("acme.jar", TestJar.marker(1));
    }

    @AfterAll
    static void theWorkingVersionOutlastsARestart() throws IOException {
        live.close();
        try (Live again = new Live(home)) {
            assertThat(again.deployed()).containsExactly("REJECTED", "1.0.0 LIVE");
            assertThat(again.build()).isEqualTo(1);
        }
    }

    private static TestJar newer() {
        return TestJar.marker(2);
    }

    private static byte[] broken(String members) throws IOException {
        return TestJar.step("marker", members, "").version("2.0.0").bytes();
    }

    static Stream<Arguments> jars() throws IOException {
        byte[] whole = newer().bytes();
        byte[] flipped = newer().entry("late", "a class that no start needs").bytes();
        flipped[new String(flipped, StandardCharsets.ISO_8859_1).indexOf("no start needs")] ^= 1;
        return Stream.of(
                Arguments.of("its copying has not ended", Arrays.copyOf(whole, whole.length / 2)),
                Arguments.of("late fails its checksum", flipped),
                Arguments.of("zip file is empty", new byte[0]),
                Arguments.of(
                        "It is not an OSGi bundle",
                        newer().header("Bundle-SymbolicName", null).bytes()),
                Arguments.of("'two', is no version", newer().version("two").bytes()),
                Arguments.of(
                        "Its manifest cannot be used",
                        newer().alsoImporting("io.headrace.api.lp").bytes()),
                Arguments.of(
                        "It needs the package acme.maths from version 3.1.0 to below 4.0.0, which no bundle exports",
                        newer().alsoImporting("acme.maths;version=\"[3.1,4)\"").bytes()),
                Arguments.of(
                        "built for another Headrace API: it needs io.headrace.api.policy from version 2.0.0 to below 3.0.0, and this release has 1.",
                        newer().alsoImporting("io.headrace.api.policy;version=\"[2,3)\"")
                                .bytes()),
                Arguments.of(
                        "It needs Java 99",
                        newer().header("Require-Capability", "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\"")
                                .bytes()),
                Arguments.of(
                        "a copy of the Headrace API",
                        newer().entry("io/headrace/api/step/Step.class", "").bytes()),
                Arguments.of(
                        "It offers no provider",
                        newer().header("Service-Component", null).bytes()),
                Arguments.of(
                        "a part of the platform itself",
                        newer().header("Bundle-SymbolicName", "org.apache.felix.scr")
                                .bytes()),
                Arguments.of(
                        "The name 'shop' belongs to a provider of io.headrace.shop",
                        TestJar.step("shop", "", "").bytes()),
                Arguments.of(
                        "failed to start: IllegalStateException: no licence",
                        broken("public void activate() { throw new IllegalStateException(\"no licence\"); }")),
                Arguments.of(
                        "failed to start: IllegalStateException: no dongle",
                        broken("public Part() { throw new IllegalStateException(\"no dongle\"); }")),
                Arguments.of(
                        "acme.Part cannot be loaded", broken("static final int BROKEN = Integer.parseInt(\"x\");")),
                Arguments.of(
                        "NoClassDefFoundError: acme/Missing",
                        broken("public List<Parameter<?>> parameters() { new Missing(); return List.of(); }")),
                Arguments.of(
                        "It failed to start: IllegalStateException: no server",
                        TestJar.step("marker", """
                        public static class Starter implements BundleActivator {
                            public void start(BundleContext context) { throw new IllegalStateException("no server"); }
                            public void stop(BundleContext context) {}
                        }""", "")
                                .version("2.0.0")
                                .header("Bundle-Activator", "acme.Part$Starter")
                                .bytes()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("jars")
    void displacesNothingAndItsReasonIsShown(String reason, byte[] jar) throws Exception {
        int bundles = live.bundlesInFelix();
        List<BundleInfo> before =
                live.operations.bundles().stream().filter(BadJarsIT::isRejected).toList();
        SafeFiles.replace(live.deploy.resolve("acme.jar"), jar);
        Live.eventually(
                "a verdict",
                () -> live.operations.bundles().stream().anyMatch(info -> isRejected(info) && !before.contains(info))
                        || !live.deployed().contains("1.0.0 LIVE"));

        assertThat(live.deployed()).containsExactly("REJECTED", "1.0.0 LIVE");
        assertThat(live.operations.bundles().get(0).reason()).contains(reason);
        assertThat(live.build()).isEqualTo(1);
        assertThat(live.bundlesInFelix()).isEqualTo(bundles);
    }

    private static boolean isRejected(BundleInfo info) {
        return info.state() == BundleInfo.State.REJECTED;
    }
}
