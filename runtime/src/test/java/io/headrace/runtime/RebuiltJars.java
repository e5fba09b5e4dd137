package io.headrace.runtime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The shipped algorithms, each built again from a changed source of the class that does its work. */
final class RebuiltJars {
    /** For each bundle, a source of its own or of a library that it embeds. */
    static final Map<String, String> CORES = Map.of(
            "shop",
            "successive-lp/src/main/java/io/headrace/slp/SuccessiveLp.java",
            "sharm",
            "successive-lp/src/main/java/io/headrace/slp/SuccessiveLp.java",
            "sddp",
            "hydraulics/src/main/java/io/headrace/hydraulics/program/StageProgram.java",
            "market",
            "hydraulics/src/main/java/io/headrace/hydraulics/program/PathProgram.java",
            "simulation",
            "hydraulics/src/main/java/io/headrace/hydraulics/replay/Replay.java",
            "backtest",
            "hydraulics/src/main/java/io/headrace/hydraulics/replay/Replay.java",
            "replay",
            "hydraulics/src/main/java/io/headrace/hydraulics/replay/Replay.java",
            "sdp",
            "sdp-bundle/src/main/java/io/headrace/sdp/recursion/BellmanRecursion.java",
            "tree",
            "tree-bundle/src/main/java/io/headrace/tree/select/ForwardSelection.java",
            "scenario",
            "scenario-bundle/src/main/java/io/headrace/scenario/given/ProbabilityChecks.java");

    /** It uses every one of them. */
    static final String PIPELINE = """
        {use: shop}, {use: replay}, {use: ensemble, price: [[10, 50, 20, 40], [9, 51, 20, 40], [30, 10, 20, 40]]}, {use: fast-forward, keep: 2},
          {use: sharm, compare: true}, {use: bid, imbalance_penalty: 0.1, method: l-shaped}, {use: lattice, states: 1}, {use: sdp},
          {use: sddp, iterations: 3, samples: 4}, {use: simulate, from: [sddp, lattice], samples: 4},
            {use: backtest, every: 2h, horizon: 4h, strategies: {plain: {forecast: actual, pipeline: [{use: shop}]}}}""";

    private RebuiltJars() {}

    /** What the process prints when the changed class first runs in it. */
    static String greeting(String bundle) {
        return "The rebuilt code of " + bundle + " runs.";
    }

    static TestJar greetingJar(String bundle) throws IOException {
        return rebuilt(
                bundle,
                CORES.get(bundle),
                source -> source.replaceFirst(
                        "}\\s*$", "static { System.err.println(\"" + greeting(bundle) + "\"); } }"));
    }

    /** A bundle whose physics counts every trade twice, and says that it is a later release of the library. */
    static TestJar withDoubleTrade(String bundle) throws IOException {
        TestJar jar = rebuilt(
                bundle, "hydraulics/src/main/java/io/headrace/hydraulics/replay/Account.java", source -> source.replace(
                                "\"Sales\", 1)", "\"Sales\", 2)")
                        .replace("\"Purchases\", -1)", "\"Purchases\", -2)"));
        return jar.header(
                "Provide-Capability",
                jar.header("Provide-Capability")
                        .replace("Version=\"" + System.getProperty("headrace.version"), "Version=\"9.0.0"));
    }

    private static TestJar rebuilt(String bundle, String source, UnaryOperator<String> change) throws IOException {
        Path file = Program.SOURCES.resolve(source);
        return TestJar.copyOf(Program.HOME.resolve("bundles/" + bundle + "-bundle.jar"), entry -> true)
                .version("9.0.0")
                .entries(TestJar.compile(file.getFileName().toString(), change.apply(Files.readString(file))));
    }
}
