package io.headrace.scenario.given;

import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Scales each path's distance from the mean of its step (Støa, 5.5). */
public final class AmplitudeScaling {
    private AmplitudeScaling() {}

    /** An inflow that the scaling takes below 0 stops there, and the step's other paths give up what that adds. */
    public static CheckedInput<ScenarioTree> scale(ScenarioTree tree, double amplitude) {
        List<Scenario> paths = tree.scenarios();
        List<Variable> variables = tree.variables();
        double[] weights = paths.stream().mapToDouble(Scenario::probability).toArray();
        double[][][] scaled = new double[paths.size()][variables.size()][tree.steps()];
        Set<String> notes = new LinkedHashSet<>();
        for (int variable = 0; variable < variables.size(); variable++) {
            for (int step = 0; step < tree.steps(); step++) {
                double[] values = new double[paths.size()];
                for (int path = 0; path < values.length; path++) {
                    values[path] = paths.get(path).values().get(variable).at(step);
                }
                if (stretch(values, weights, amplitude, variables.get(variable).kind() == Variable.Kind.INFLOW)) {
                    notes.add(
                            "The amplitude took '%s' below 0. It stops at 0, and the other paths are lowered to keep the mean."
                                    .formatted(variables.get(variable)));
                }
                for (int path = 0; path < values.length; path++) {
                    scaled[path][variable][step] = values[path];
                }
            }
        }
        List<Scenario> result = IntStream.range(0, paths.size())
                .mapToObj(path -> new Scenario(
                        paths.get(path).name(),
                        weights[path],
                        Arrays.stream(scaled[path]).map(Series::of).toList()))
                .toList();
        return new CheckedInput<>(new ScenarioTree(tree.steps(), variables, result), List.copyOf(notes));
    }

    /** Returns whether a flow had to be stopped at 0. */
    private static boolean stretch(double[] values, double[] weights, double amplitude, boolean isFlow) {
        double mean = mean(values, weights);
        boolean floored = isFlow && Arrays.stream(values).allMatch(value -> value >= 0);
        Arrays.setAll(values, i -> mean + amplitude * (values[i] - mean));
        if (!floored || Arrays.stream(values).allMatch(value -> value >= 0)) {
            return false;
        }
        Arrays.setAll(values, i -> Math.max(0, values[i]));
        double raised = mean(values, weights);
        Arrays.setAll(values, i -> values[i] * mean / raised);
        return true;
    }

    private static double mean(double[] values, double[] weights) {
        return values[0]
                + IntStream.range(0, values.length)
                        .mapToDouble(i -> weights[i] * (values[i] - values[0]))
                        .sum();
    }
}
