package io.headrace.tree;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioFiles;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.tree.cost.Norm;
import io.headrace.tree.cost.PathMetric;
import java.util.List;
import java.util.Locale;

/** The keys and figures that reduction and construction share. */
final class DistanceKeys {
    static final Parameter<Double> TOLERANCE = Parameter.number(
            "tolerance",
            Range.between(0, 1),
            "The largest distance allowed, relative to that of the best single path.");
    static final Parameter<String> NORM = Parameter.choice(
                    "norm",
                    List.of("euclidean", "manhattan", "max"),
                    "The norm of two paths' difference, over all steps and variables.")
            .withDefault("euclidean");
    static final Parameter<Double> ORDER = Parameter.number(
                    "order", Range.between(1, 8), "The power to which the norm is raised.")
            .withDefault(1.0);

    private DistanceKeys() {}

    static PathMetric metric(Parameters parameters) {
        return new PathMetric(Norm.valueOf(parameters.get(NORM).toUpperCase(Locale.ROOT)), parameters.get(ORDER));
    }

    /** A step goes by a size or by the tolerance. */
    static List<Fault> checkOneGoal(Parameters parameters, Parameter<?> size) {
        if (parameters.has(size) != parameters.has(TOLERANCE)) {
            return List.of();
        }
        return List.of(parameters.fault(
                TOLERANCE,
                (parameters.has(size) ? "The step has both '%s' and '%s'." : "The step has neither '%s' nor '%s'.")
                        .formatted(size, TOLERANCE),
                "Give one of them."));
    }

    /** Where all paths are equal, no distance is 0 of 0. */
    static double relative(double distance, double ofBestSingle) {
        return ofBestSingle > 0 ? distance / ofBestSingle : 0;
    }

    /** A result with the tree, its figures and its files. */
    static StepResult.Builder result(
            Status status, ScenarioTree tree, TimeGrid time, double distance, double ofBestSingle) {
        return StepResult.builder(status)
                .product(tree)
                .figure("scenarios", "Scenarios", tree.scenarioCount(), "")
                .figure("nodes", "Nodes", tree.nodeCount(), "")
                .figure("distance", "Distance", distance, "")
                .figure("relative_distance", "Relative distance", relative(distance, ofBestSingle), "")
                .document(ScenarioFiles.document(tree, time))
                .table(ScenarioFiles.table(tree, time));
    }
}
