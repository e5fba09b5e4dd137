package io.headrace.benchmarks.kernels;

import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.sddp.cuts.OptimalityCutPool;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;

/** The search for the lowest of 200 cuts on 15 reservoirs, which follows each solve in SDDP. */
public class LowestCut extends Kernel {
    private static final int RESERVOIRS = 15;

    private final double[] state = numbers(RESERVOIRS);
    private final OptimalityCutPool pool =
            new OptimalityCutPool(Stream.generate(() -> new AffineCut(0, numbers(RESERVOIRS)))
                    .limit(200)
                    .toList());

    @Benchmark
    public AffineCut lowest() {
        return pool.lowestAt(state);
    }
}
