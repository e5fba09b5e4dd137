package io.headrace.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.headrace.benchmarks.generated.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The studies of the benchmark. */
final class Cases {
    private static final Set<Case.Trait> PARALLEL = Set.of(Case.Trait.PARALLEL);

    private Cases() {}

    /** The acceptance studies, with their own tolerances. */
    static List<Case> shared(Path folder, Path scratch) throws IOException {
        return List.of(
                shared(folder, "shop-skellefte-week", objective(7), Set.of(Case.Trait.WHOLE_COMMAND)),
                shared(folder, "shop-units-three", new Finish.Close(0.001, 0.01), Set.of()),
                shared(folder, "bench-tree-4000", new Finish.Equal("distance", 0.007), Set.of()),
                shared(folder, "bench-sharm-225", objective(1), Set.of()),
                shared(folder, "sdp-driva", objective(3), Set.of()),
                trainedLonger(folder, "bench-sddp-brazil", "bench-sddp-brazil-lattice.yaml", 360, scratch),
                trainedLonger(folder, "bench-sddp-skellefte", "skellefte-lattice.yaml", 240, scratch),
                shared(folder, "bench-bid-200", objective(20), PARALLEL),
                shared(folder, "market-expansion", objective(100), PARALLEL),
                new Case(
                        "bench-bid-2000",
                        List.of(folder.resolve("bench-bid-2000.yaml")),
                        new Finish.Proved(),
                        Map.of("bid", Double.NaN),
                        Set.of()));
    }

    private static Case shared(Path folder, String name, Finish finish, Set<Case.Trait> traits) {
        return new Case(name, List.of(folder.resolve(name + ".yaml")), finish, Map.of(), traits);
    }

    /** The two draw other paths, so Headrace may need more iterations than the study gives the baseline. */
    private static Case trainedLonger(Path folder, String name, String lattice, int iterations, Path scratch)
            throws IOException {
        Path longer = scratch.resolve(name + "-longer.yaml");
        new ObjectMapper()
                .writeValue(
                        longer.toFile(),
                        Map.of(
                                "pipeline",
                                List.of(
                                        Map.of(
                                                "use",
                                                "markov",
                                                "file",
                                                folder.resolve("inputs")
                                                        .resolve(lattice)
                                                        .toString()),
                                        Map.of("use", "sddp", "iterations", iterations))));
        return new Case(
                name, List.of(folder.resolve(name + ".yaml"), longer), new Finish.BoundReached(), Map.of(), PARALLEL);
    }

    /** Made-up studies. Their answers are those of the baseline, an independent solver, on the same files. */
    static List<Case> generated(Path scratch) throws IOException {
        return List.of(
                generated(Method.SHOP, scratch, objective(1), 7_961_178.507, Set.of(Case.Trait.WHOLE_COMMAND)),
                generated(Method.UNITS, scratch, new Finish.Close(0.001, 0.01), 74_839.313, Set.of()),
                generated(Method.FAST_FORWARD, scratch, new Finish.Equal("distance", 1e-6), 36.81900815, Set.of()),
                generated(Method.SHARM, scratch, objective(1), 325_995.231, Set.of()),
                generated(Method.SDP, scratch, objective(1), 9_025_198.175, Set.of()),
                generated(Method.SDDP, scratch, new Finish.BoundReached(), 43_648_767.661, PARALLEL),
                generated(Method.BID, scratch, objective(1), 270_340.577, PARALLEL),
                generated(Method.EXPANSION, scratch, objective(10), 11_842_402.088, PARALLEL));
    }

    private static Case generated(Method method, Path scratch, Finish finish, double answer, Set<Case.Trait> traits)
            throws IOException {
        Path study = method.write(method.usualSize(), scratch.resolve(method.key()));
        return new Case(method.key(), List.of(study), finish, Map.of(method.step(), answer), traits);
    }

    private static Finish objective(double within) {
        return new Finish.Equal("objective", within);
    }
}
