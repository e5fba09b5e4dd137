package io.headrace.sddp.training;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.sddp.model.SddpModel;
import io.headrace.sddp.sampling.RandomDraws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Backward passes at volumes from empty to full, after training. Training refines the cuts only where the policy goes from
 * the start volumes, and a later plan may be anywhere. Passes that start from random volumes soon rejoin that course.
 *
 * @param points the trial points at each edge
 */
public record RangeSweep(SddpModel model, int points, int laps, int seed) {
    /** In a cycle, each lap mends what the last one took over at the turn of the year. */
    private static final int MOST_LAPS = 3;

    private static final int FEWEST_POINTS = 12;
    private static final int MOST_POINTS = 100;
    private static final int PASSES_PER_POINT = 10;

    /** Unless the points are given, it takes about a tenth of the passes that the training did. */
    public static RangeSweep after(SddpModel model, TrainingOptions options, int iterations, Optional<Integer> points) {
        int laps = Math.min(MOST_LAPS, options.laps());
        long passes = (long) iterations * options.paths() * options.laps() / laps;
        return new RangeSweep(
                model,
                points.orElse((int)
                        Math.min(Math.min(MOST_POINTS, passes), Math.max(FEWEST_POINTS, passes / PASSES_PER_POINT))),
                laps,
                options.seed());
    }

    public void run(ForwardBackwardPasses passes) {
        if (points > 0) {
            passes.backwardPass(
                    laps * model.stages() - (model.isCyclic() ? 0 : 1),
                    position -> states(
                            position,
                            passes.edges().get(model.edgeBefore(position)).expectedLags()));
        }
    }

    /** A Latin hypercube. Reservoirs mostly fill and empty together, so every other point has them equally full. */
    private List<double[]> states(int position, Series lags) {
        SplittableRandom random = RandomDraws.of(seed, position, -4);
        List<Reservoir> reservoirs = model.watercourse().reservoirs();
        double[][] volumes = new double[points][reservoirs.size()];
        for (int reservoir = 0; reservoir < reservoirs.size(); reservoir++) {
            Reservoir lake = reservoirs.get(reservoir);
            double least = position == 0 ? 0 : lake.minVolume().at((position - 1) % model.stages());
            List<Integer> odd = new ArrayList<>(IntStream.range(0, points / 2)
                    .map(half -> 2 * half + 1)
                    .boxed()
                    .toList());
            Collections.shuffle(odd, new Random(random.nextLong()));
            for (int point = 0; point < points; point++) {
                int cell = point % 2 == 0 ? point : odd.get(point / 2);
                volumes[point][reservoir] = least + (lake.maxVolume() - least) * (cell + random.nextDouble()) / points;
            }
        }
        return Arrays.stream(volumes)
                .map(point -> model.space().state(Series.of(point), lags))
                .toList();
    }
}
