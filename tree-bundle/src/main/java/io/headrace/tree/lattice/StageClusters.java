package io.headrace.tree.lattice;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The paths of one stage, in groups.
 *
 * @param labels each path's cluster
 * @param masses each cluster's probability, above 0
 * @param varianceLeft the weighted squared distance of the points from their centres
 */
record StageClusters(int[] labels, double[] masses, double[][] centres, double varianceLeft) {
    int count() {
        return masses.length;
    }

    /** Numbered by the first variable, which is the price where there is one. */
    StageClusters sorted() {
        int[] order = IntStream.range(0, count())
                .boxed()
                .sorted((a, b) -> Arrays.compare(centres[a], centres[b]))
                .mapToInt(i -> i)
                .toArray();
        int[] numbers = new int[count()];
        IntStream.range(0, count()).forEach(number -> numbers[order[number]] = number);
        return new StageClusters(
                Arrays.stream(labels).map(label -> numbers[label]).toArray(),
                Arrays.stream(order).mapToDouble(i -> masses[i]).toArray(),
                Arrays.stream(order).mapToObj(i -> centres[i]).toArray(double[][]::new),
                varianceLeft);
    }
}
