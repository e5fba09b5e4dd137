package io.headrace.scenario.report;

import io.headrace.api.model.Series;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The mean, spread and percentiles of one variable in each step. */
public record FanChart(Series mean, Series spread, List<Series> percentiles) {
    private static final double[] SHARES = {0.05, 0.95, 0.25, 0.75};

    /** Weighted values of one step. */
    public record WeightedValues(double[] values, double[] weights) {}

    public static FanChart of(ScenarioTree tree, int variable) {
        double[] weights =
                tree.scenarios().stream().mapToDouble(Scenario::probability).toArray();
        Series[] paths = tree.scenarios().stream()
                .map(path -> path.values().get(variable))
                .toArray(Series[]::new);
        return of(
                tree.steps(),
                step -> new WeightedValues(
                        Arrays.stream(paths).mapToDouble(path -> path.at(step)).toArray(), weights));
    }

    /** The weights of a step add up to 1. A step without values is a gap. */
    public static FanChart of(int steps, IntFunction<WeightedValues> samples) {
        double[][] found = IntStream.range(0, steps)
                .mapToObj(step -> summary(samples.apply(step)))
                .toArray(double[][]::new);
        List<Series> columns = IntStream.range(0, 2 + SHARES.length)
                .mapToObj(i -> Series.generate(steps, step -> found[step][i]))
                .toList();
        return new FanChart(columns.get(0), columns.get(1), columns.subList(2, columns.size()));
    }

    private static double[] summary(WeightedValues sample) {
        double[] values = sample.values();
        double[] weights = sample.weights();
        double[] summary = new double[2 + SHARES.length];
        if (values.length == 0) {
            Arrays.fill(summary, Double.NaN);
            return summary;
        }
        for (int i = 0; i < values.length; i++) {
            summary[0] += weights[i] * values[i];
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        boolean equal = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
        double[] inOrder = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            summary[1] += weights[i] * (values[i] - summary[0]) * (values[i] - summary[0]);
            inOrder[equal ? i : Arrays.binarySearch(sorted, values[i])] += weights[i];
        }
        summary[1] = Math.sqrt(summary[1]);
        for (int i = 0; i < SHARES.length; i++) {
            int at = 0;
            for (double below = inOrder[0]; below < SHARES[i] && at + 1 < sorted.length; below += inOrder[at]) {
                at++;
            }
            summary[2 + i] = sorted[at];
        }
        return summary;
    }

    /** The bands and the mean. */
    public List<Trace> traces(String unit) {
        List<Trace> traces = new ArrayList<>();
        for (int i = 0; i < SHARES.length; i++) {
            traces.add(new Trace(Math.round(100 * SHARES[i]) + " %", unit, Trace.Style.BAND, percentiles.get(i)));
        }
        traces.add(new Trace("Mean", unit, Trace.Style.LINE, mean));
        return traces;
    }
}
