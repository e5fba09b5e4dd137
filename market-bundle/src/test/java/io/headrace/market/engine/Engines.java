package io.headrace.market.engine;

import io.headrace.api.control.Cancellation;
import io.headrace.highs.HighsSolver;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The engine in each of its variants. */
final class Engines {
    static final Options EXTENSIVE = new Options(Options.Method.EXTENSIVE, 1, true, true, 1e-9, 5000);

    private Engines() {}

    /** Single, partial and multi-cuts, each with and without the trust region and the removal of cuts. */
    static List<Options> variants() {
        return IntStream.range(0, 12)
                .mapToObj(index -> new Options(
                        Options.Method.L_SHAPED,
                        new int[] {1, 2, 1000}[index % 3],
                        index / 3 % 2 == 0,
                        index < 6,
                        1e-9,
                        5000))
                .toList();
    }

    static Engine of(TwoStage problem, Options options) {
        return new Engine(
                problem, options, new Means(new HighsSolver(), Optional.empty(), Cancellation.NEVER, message -> {}));
    }
}
