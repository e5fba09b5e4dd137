package io.headrace.tree.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.hipparchus.clustering.DoublePoint;
import org.hipparchus.clustering.KMeansPlusPlusClusterer;
import org.hipparchus.clustering.distance.EuclideanDistance;
import org.hipparchus.random.Well512a;

/** A way to find a stage's states. Each ends with states at the means of their paths, so the stage's mean is exact. */
public enum Quantiser {
    /** Hipparchus's k-means++ on a sample, which has no weights, and then Lloyd's iterations on all the weighted paths. */
    K_MEANS {
        private static final int SAMPLE_PER_STATE = 20;
        private static final int SAMPLE_ITERATIONS = 10;
        private static final int MOST_ITERATIONS = 100;
        private static final double SETTLED = 2e-3;

        @Override
        StageClusters cluster(StagePoints cloud, int count, SplittableRandom random) {
            List<DoublePoint> sample = Arrays.stream(cloud.draw(SAMPLE_PER_STATE * count, random))
                    .mapToObj(path -> new DoublePoint(cloud.point(path)))
                    .toList();
            int distinct = Set.copyOf(sample).size();
            List<double[]> start = distinct <= count
                    ? sample.stream().distinct().map(DoublePoint::getPoint).toList()
                    : new KMeansPlusPlusClusterer<DoublePoint>(
                                    count,
                                    SAMPLE_ITERATIONS,
                                    new EuclideanDistance(),
                                    new Well512a(random.nextLong()),
                                    KMeansPlusPlusClusterer.EmptyClusterStrategy.FARTHEST_POINT)
                            .cluster(sample).stream()
                                    .map(cluster -> cluster.getCenter().getPoint())
                                    .toList();
            StageClusters clusters = cloud.gather(cloud.toppedUp(start, count));
            for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
                double before = clusters.varianceLeft();
                clusters = cloud.gather(cloud.toppedUp(List.of(clusters.centres()), count));
                if (clusters.varianceLeft() >= (1 - SETTLED) * before) {
                    break;
                }
            }
            return clusters;
        }
    },

    /** Pflug and Pichler's method (Boger, 3.7): a path opens a new state if all are far, or else pulls the nearest one. */
    STOCHASTIC_APPROXIMATION {
        private static final int DRAWS_PER_STATE = 1000;

        /** The steps must add up to infinity and their squares must not: a power between 1/2 and 1. */
        private static final double DECAY = 0.75;

        @Override
        StageClusters cluster(StagePoints cloud, int count, SplittableRandom random) {
            double far = cloud.variance() / count;
            double[][] states = new double[0][];
            int[] visits = new int[count];
            for (int path : cloud.draw(Math.max(cloud.size(), DRAWS_PER_STATE * count), random)) {
                double[] point = cloud.point(path);
                int nearest = StagePoints.nearest(point, states);
                if (states.length == 0
                        || (states.length < count
                                && StagePoints.squaredDistance(point, states[nearest]) > far / count)) {
                    states = Arrays.copyOf(states, states.length + 1);
                    states[states.length - 1] = point.clone();
                } else {
                    double step = Math.pow(1 + ++visits[nearest], -DECAY);
                    for (int i = 0; i < point.length; i++) {
                        states[nearest][i] += step * (point[i] - states[nearest][i]);
                    }
                }
            }
            return cloud.gather(cloud.toppedUp(List.of(states), count));
        }
    };

    /** At most {@code count} clusters; fewer where the paths have fewer different values. */
    abstract StageClusters cluster(StagePoints cloud, int count, SplittableRandom random);
}
