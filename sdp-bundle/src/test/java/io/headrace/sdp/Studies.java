package io.headrace.sdp;

import io.headrace.api.model.Series;
import io.headrace.api.result.Column;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Variable;
import io.headrace.testing.Harness;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Small studies in which 1 m3/s for a step moves 1 Mm3, and 1 MW for a step at the price {@link #PRICE} earns 1. */
final class Studies {
    static final String START = "2027-01-01T00:00Z";
    static final double PRICE = 0.0036;

    private Studies() {}

    static String study(int steps, String time, String reservoir, String plant, String sdp) {
        return """
                format: 1
                time: {start: %s, step: 1000000s, steps: %s, %s}
                reservoirs: [{name: Lake, %s}]
                plants: [{name: Plant, from: Lake, %s}]
                pipeline: [{use: sdp, %s}]
                """.formatted(START, steps, time, reservoir, plant, sdp);
    }

    static Harness harness() {
        return new Harness(new Sdp());
    }

    static StepResult run(String study, Lattice lattice) {
        return harness().run(study, lattice);
    }

    static double objective(String study, Lattice lattice) {
        return run(study, lattice).figure("objective");
    }

    /** One state in each stage, from pairs of money per MW and step, and inflow. */
    static Lattice certain(double... pairs) {
        return new Lattice(
                IntStream.range(0, pairs.length / 2)
                        .mapToObj(stage -> stage(pairs[2 * stage], pairs[2 * stage + 1]))
                        .toList(),
                List.of());
    }

    /** One state, with equally likely inflows. */
    static Lattice.Stage stage(double price, double... inflows) {
        return new Lattice.Stage(
                List.of(price(price)),
                List.of(Series.of(1)),
                Arrays.stream(inflows)
                        .mapToObj(inflow -> inflow(1.0 / inflows.length, inflow))
                        .toList());
    }

    static Map<Variable, Double> price(double money) {
        return Map.of(Variable.PRICE, money * PRICE);
    }

    static Lattice.Outcome inflow(double probability, double flow) {
        return new Lattice.Outcome(probability, Map.of(Variable.inflow("Lake"), flow));
    }

    static double[] row(StepResult result, String table, int row) {
        return result.tables().stream()
                .filter(found -> found.name().equals(table))
                .findFirst()
                .orElseThrow()
                .columns()
                .stream()
                .skip(5)
                .mapToDouble(column -> ((Column.Numeric) column).values().at(row))
                .toArray();
    }
}
