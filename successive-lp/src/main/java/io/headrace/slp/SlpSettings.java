package io.headrace.slp;

import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How hard a search tries.
 *
 * @param closeInIterations null for the default
 * @param gap a mixed-integer program may stop this far from its bound, as a share of the money that changes hands
 * @param nodeLimit the most branch-and-bound nodes for one program
 * @param absoluteGap it may also stop this much money from its bound
 */
public record SlpSettings(
        int commitmentIterations, @Nullable Integer closeInIterations, double gap, int nodeLimit, double absoluteGap)
        implements Serializable {
    static final int NODES_WITH_UNITS = 200;

    public static final Parameter<Integer> COMMITMENT_ITERATIONS = Parameter.whole(
                    "commitment_iterations", Range.between(1, 1000), "The most iterations that start and stop units.")
            .withDefault(20);
    public static final Parameter<Integer> CLOSE_IN_ITERATIONS = Parameter.whole(
            "close_in_iterations", Range.between(0, 1000), "The most iterations with the commitment fixed: 50.");
    public static final Parameter<Double> GAP = Parameter.number(
            "gap",
            Range.between(0, 1),
            "How far a mixed-integer program may stop from its bound, as a share of sales and costs: 2e-4 with units, else 1e-8.");
    public static final Parameter<Double> ABSOLUTE_GAP = Parameter.number(
                    "absolute_gap",
                    Range.NOT_NEGATIVE,
                    "A mixed-integer program may also stop this much money from its bound.")
            .withDefault(0.0);
    public static final Parameter<Integer> NODE_LIMIT = Parameter.whole(
            "node_limit",
            Range.atLeast(1),
            "The most branch-and-bound nodes for one program: 200 with units, else 20000.");

    /** The keys of a step that searches with these settings. */
    public static final List<Parameter<?>> PARAMETERS =
            List.of(COMMITMENT_ITERATIONS, CLOSE_IN_ITERATIONS, GAP, ABSOLUTE_GAP, NODE_LIMIT);

    public SlpSettings(int commitmentIterations, @Nullable Integer closeInIterations, double gap, int nodeLimit) {
        this(commitmentIterations, closeInIterations, gap, nodeLimit, 0);
    }

    /** The money by which a program may fall short of its bound, given the money that changes hands. */
    double allowance(double turnover) {
        return Math.max(absoluteGap, gap * turnover);
    }

    /** Without units the program is exact and is solved once, so by default it is solved much more closely. */
    public static SlpSettings of(Parameters parameters, Watercourse watercourse) {
        boolean units =
                watercourse.plants().stream().anyMatch(plant -> !plant.units().isEmpty());
        return new SlpSettings(
                parameters.get(COMMITMENT_ITERATIONS),
                parameters.find(CLOSE_IN_ITERATIONS).orElse(null),
                parameters.find(GAP).orElse(units ? 2e-4 : 1e-8),
                parameters.find(NODE_LIMIT).orElse(units ? NODES_WITH_UNITS : 20_000),
                parameters.get(ABSOLUTE_GAP));
    }
}
