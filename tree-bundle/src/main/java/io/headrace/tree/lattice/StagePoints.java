package io.headrace.tree.lattice;

import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The paths' values of some variables in one stage. Its points are centred and scaled so that prices, inflows and loads
 * each count the same in all, however many there are of each.
 */
final class StagePoints {
    private final List<Variable> variables;
    private final double[][] values;
    private final double[][] points;
    private final double[] weights;
    private final double[] spreads;

    StagePoints(ScenarioTree tree, List<Variable> variables, int step, double[] weights) {
        this.variables = variables;
        this.weights = weights;
        values = new double[weights.length][variables.size()];
        points = new double[weights.length][variables.size()];
        spreads = new double[variables.size()];
        for (int i = 0; i < variables.size(); i++) {
            int variable = tree.variables().indexOf(variables.get(i));
            for (int path = 0; path < weights.length; path++) {
                values[path][i] = tree.scenario(path).values().get(variable).at(step);
            }
            scale(i);
        }
    }

    private void scale(int variable) {
        double mean = 0;
        double variance = 0;
        for (int path = 0; path < weights.length; path++) {
            mean += weights[path] * (values[path][variable] - values[0][variable]);
        }
        mean += values[0][variable];
        for (int path = 0; path < weights.length; path++) {
            variance += weights[path] * (values[path][variable] - mean) * (values[path][variable] - mean);
        }
        spreads[variable] = Math.sqrt(variance);
        if (spreads[variable] > 1e-12 * Math.abs(mean)) {
            long alike = variables.stream()
                    .filter(other -> other.unit().equals(variables.get(variable).unit()))
                    .count();
            double scale = spreads[variable] * Math.sqrt((double) alike);
            for (int path = 0; path < weights.length; path++) {
                points[path][variable] = (values[path][variable] - mean) / scale;
            }
        }
    }

    int size() {
        return weights.length;
    }

    double[] point(int path) {
        return points[path];
    }

    double weight(int path) {
        return weights[path];
    }

    /** The standard deviation of each variable, in its own unit. */
    double[] spreads() {
        return spreads;
    }

    /** Paths in proportion to their weights, in random order. */
    int[] draw(int count, SplittableRandom random) {
        int[] drawn = new int[count];
        double offset = random.nextDouble();
        double below = weights[0];
        int path = 0;
        for (int i = 0; i < count; i++) {
            while (below < (i + offset) / count && path + 1 < weights.length) {
                below += weights[++path];
            }
            int place = random.nextInt(i + 1);
            drawn[i] = drawn[place];
            drawn[place] = path;
        }
        return drawn;
    }

    static double squaredDistance(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += (first[i] - second[i]) * (first[i] - second[i]);
        }
        return sum;
    }

    static int nearest(double[] point, double[][] centres) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int centre = 0; centre < centres.length; centre++) {
            double distance = squaredDistance(point, centres[centre]);
            if (distance < least) {
                least = distance;
                nearest = centre;
            }
        }
        return nearest;
    }

    /** Adds the point that is farthest from all centres, until there are enough or every point is one. */
    double[][] toppedUp(List<double[]> some, int count) {
        List<double[]> centres = new ArrayList<>(some);
        while (centres.size() < count) {
            double[][] present = centres.toArray(double[][]::new);
            double[] gaps = Arrays.stream(points)
                    .mapToDouble(point -> squaredDistance(point, present[nearest(point, present)]))
                    .toArray();
            int farthest = IntStream.range(0, gaps.length)
                    .reduce((a, b) -> gaps[b] > gaps[a] ? b : a)
                    .orElseThrow();
            if (gaps[farthest] < 1e-20) {
                break;
            }
            centres.add(points[farthest].clone());
        }
        return centres.toArray(double[][]::new);
    }

    /** Gives each path to its nearest centre, and moves the centres to the means. A centre with no path goes. */
    StageClusters gather(double[][] centres) {
        int[] labels = new int[size()];
        double[] masses = new double[centres.length];
        for (int path = 0; path < labels.length; path++) {
            labels[path] = nearest(points[path], centres);
            masses[labels[path]] += weights[path];
        }
        if (Arrays.stream(masses).anyMatch(mass -> mass == 0)) {
            return gather(IntStream.range(0, centres.length)
                    .filter(i -> masses[i] > 0)
                    .mapToObj(i -> centres[i])
                    .toArray(double[][]::new));
        }
        double[][] means = means(points, labels, masses);
        double left = 0;
        for (int path = 0; path < labels.length; path++) {
            left += weights[path] * squaredDistance(points[path], means[labels[path]]);
        }
        return new StageClusters(labels, masses, means, left);
    }

    /** The weighted variance of the points. */
    double variance() {
        double[] origin = new double[variables.size()];
        return IntStream.range(0, size())
                .mapToDouble(path -> weights[path] * squaredDistance(points[path], origin))
                .sum();
    }

    /** Each cluster's mean, in the variables' own units. */
    List<Map<Variable, Double>> valuesOf(StageClusters clusters) {
        List<Map<Variable, Double>> states = new ArrayList<>();
        for (double[] mean : means(values, clusters.labels(), clusters.masses())) {
            Map<Variable, Double> state = new LinkedHashMap<>();
            variables.forEach(variable -> state.put(variable, mean[state.size()]));
            states.add(state);
        }
        return states;
    }

    /** Summing differences from a member keeps equal values exact. */
    private double[][] means(double[][] of, int[] labels, double[] masses) {
        double[][] means = new double[masses.length][];
        int[] members = new int[masses.length];
        for (int path = 0; path < labels.length; path++) {
            int label = labels[path];
            if (means[label] == null) {
                means[label] = of[path].clone();
                members[label] = path;
            }
            double share = weights[path] / masses[label];
            for (int i = 0; i < variables.size(); i++) {
                means[label][i] += share * (of[path][i] - of[members[label]][i]);
            }
        }
        return means;
    }
}
