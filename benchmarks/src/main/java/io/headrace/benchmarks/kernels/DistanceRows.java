package io.headrace.benchmarks.kernels;

import io.headrace.tree.cost.CostMatrix;
import io.headrace.tree.cost.Norm;
import io.headrace.tree.cost.PathMetric;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.infra.Blackhole;

/** The distances from 32 paths of 162 steps to 4,000 others. */
public class DistanceRows extends Kernel {
    private static final int PATHS = 4000;

    private final int[] chosen = IntStream.range(0, 32).toArray();
    private final CostMatrix costs = CostMatrix.after(
            new double[PATHS],
            Stream.generate(() -> numbers(162)).limit(PATHS).toArray(double[][]::new),
            numbers(PATHS),
            new PathMetric(Norm.EUCLIDEAN, 1));

    @Benchmark
    public void rows(Blackhole sink) {
        costs.forEachRow(chosen, (point, row) -> sink.consume(row));
    }
}
