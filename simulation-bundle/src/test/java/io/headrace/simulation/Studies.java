package io.headrace.simulation;

import io.headrace.api.model.Series;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.sdp.Sdp;
import io.headrace.testing.Harness;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Small studies in which 1 m3/s for a step moves 1 Mm3, and 1 MW for a step at the price {@link #PRICE} earns 1. */
final class Studies {
    static final double PRICE = 0.0036;

    private Studies() {}

    static String study(int steps, String reservoir, String plant, String pipeline) {
        return """
                format: 1
                time: {start: 2027-01-01T00:00Z, step: 1000000s, steps: %s}
                reservoirs: [{name: Lake, %s}]
                plants: [{name: Plant, from: Lake, curve: [[0, 0], [4, 4]], %s}]
                pipeline: [%s]
                """.formatted(steps, reservoir, plant, pipeline);
    }

    static Harness harness() {
        return new Harness(new Sdp(), new Simulate());
    }

    /** Equally likely paths, each from pairs of money per MW and step, and inflow. */
    static ScenarioTree paths(double[]... paths) {
        int steps = paths[0].length / 2;
        return new ScenarioTree(
                steps,
                List.of(Variable.PRICE, Variable.inflow("Lake")),
                IntStream.range(0, paths.length)
                        .mapToObj(path -> new Scenario(
                                "p" + path,
                                1.0 / paths.length,
                                List.of(
                                        Series.generate(steps, step -> PRICE * paths[path][2 * step]),
                                        Series.generate(steps, step -> paths[path][2 * step + 1]))))
                        .toList());
    }

    static double[] path(double... pairs) {
        return pairs;
    }

    static Map<Variable, Double> price(double money) {
        return Map.of(Variable.PRICE, money * PRICE);
    }

    static List<Lattice.Outcome> inflows(double... flows) {
        return Arrays.stream(flows)
                .mapToObj(flow -> new Lattice.Outcome(1.0 / flows.length, Map.of(Variable.inflow("Lake"), flow)))
                .toList();
    }
}
