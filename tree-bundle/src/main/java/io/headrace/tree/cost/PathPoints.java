package io.headrace.tree.cost;

import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.task.TaskExecutor;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A tree's paths as points: step after step, with each step's variables side by side. Several variables are each
 * divided by their standard deviation, so that their units do not matter.
 *
 * @param width the number of variables
 */
public record PathPoints(double[][] points, double[] probabilities, int width) {
    public static PathPoints of(ScenarioTree tree) {
        int width = tree.variables().size();
        double[][] points = new double[tree.scenarioCount()][tree.steps() * width];
        for (int variable = 0; variable < width; variable++) {
            double scale = width == 1 ? 1 : scaleOf(tree, variable);
            for (int path = 0; path < points.length; path++) {
                Series values = tree.scenario(path).values().get(variable);
                for (int step = 0; step < tree.steps(); step++) {
                    points[path][step * width + variable] = values.at(step) / scale;
                }
            }
        }
        return new PathPoints(
                points,
                tree.scenarios().stream().mapToDouble(Scenario::probability).toArray(),
                width);
    }

    public int count() {
        return points.length;
    }

    public CostMatrix costs(PathMetric metric, TaskExecutor executor) {
        return CostMatrix.between(points, probabilities, metric, executor);
    }

    /** Some of the paths, from one step to before another. */
    public double[][] cut(int[] paths, int from, int to) {
        return Arrays.stream(paths)
                .mapToObj(path -> Arrays.copyOfRange(points[path], from * width, to * width))
                .toArray(double[][]::new);
    }

    /** A constant variable has no differences to scale. */
    private static double scaleOf(ScenarioTree tree, int variable) {
        double mean = meanOf(tree, variable, value -> value);
        double spread = Math.sqrt(meanOf(tree, variable, value -> (value - mean) * (value - mean)));
        return spread > 1e-12 * Math.abs(mean) ? spread : 1;
    }

    private static double meanOf(ScenarioTree tree, int variable, DoubleUnaryOperator function) {
        double sum = 0;
        for (Scenario path : tree.scenarios()) {
            Series values = path.values().get(variable);
            double ofPath = 0;
            for (int step = 0; step < tree.steps(); step++) {
                ofPath += function.applyAsDouble(values.at(step));
            }
            sum += path.probability() * ofPath;
        }
        return sum / tree.steps();
    }
}
