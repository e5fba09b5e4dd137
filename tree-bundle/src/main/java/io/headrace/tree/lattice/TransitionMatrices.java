package io.headrace.tree.lattice;

import io.headrace.api.model.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The probabilities of moving between the states of two stages. */
final class TransitionMatrices {
    private static final int BALANCING_ROUNDS = 200;

    private TransitionMatrices() {}

    /** Counts the paths that make each move. */
    static List<Series> counted(StageClusters from, StageClusters to, StagePoints paths) {
        double[][] moves = new double[from.count()][to.count()];
        for (int path = 0; path < paths.size(); path++) {
            moves[from.labels()[path]][to.labels()[path]] += paths.weight(path);
        }
        return rows(moves);
    }

    /**
     * From the last stage to the first. No path makes that move, so it is taken to be like the last one that they do
     * make, in standard units. It is then balanced, so that each lap starts with the first stage's own probabilities.
     *
     * @param before the stage before the last, or nothing in a lattice of one stage, whose laps are independent
     */
    static List<Series> closing(
            Optional<StagePoints> before, StagePoints end, StageClusters last, StageClusters first) {
        double[][] moves = new double[last.count()][first.count()];
        before.ifPresent(cloud -> IntStream.range(0, cloud.size())
                .forEach(path -> moves[StagePoints.nearest(cloud.point(path), last.centres())][
                                StagePoints.nearest(end.point(path), first.centres())] +=
                        cloud.weight(path)));
        boolean[] left = new boolean[last.count()];
        boolean[] reached = new boolean[first.count()];
        forEachMove(moves, (from, to) -> {
            left[from] |= moves[from][to] > 0;
            reached[to] |= moves[from][to] > 0;
        });
        // Balancing cannot fill an empty cell, and few paths leave too many empty. One path's worth is spread over all.
        forEachMove(
                moves,
                (from, to) -> moves[from][to] +=
                        last.masses()[from] * first.masses()[to] / (left[from] && reached[to] ? end.size() : 1));
        for (int round = 0; round < BALANCING_ROUNDS; round++) {
            double[] rowSums = Arrays.stream(moves)
                    .mapToDouble(row -> Arrays.stream(row).sum())
                    .toArray();
            double[] columnSums = new double[first.count()];
            forEachMove(moves, (from, to) -> {
                moves[from][to] *= last.masses()[from] / rowSums[from];
                columnSums[to] += moves[from][to];
            });
            forEachMove(moves, (from, to) -> moves[from][to] *= first.masses()[to] / columnSums[to]);
        }
        return rows(moves);
    }

    static List<Series> rows(double[]... weights) {
        return Arrays.stream(weights)
                .map(row -> {
                    double sum = Arrays.stream(row).sum();
                    return Series.generate(row.length, to -> row[to] / sum);
                })
                .toList();
    }

    private static void forEachMove(double[][] moves, Transition action) {
        for (int from = 0; from < moves.length; from++) {
            for (int to = 0; to < moves[from].length; to++) {
                action.at(from, to);
            }
        }
    }

    @FunctionalInterface
    private interface Transition {
        void at(int from, int to);
    }
}
