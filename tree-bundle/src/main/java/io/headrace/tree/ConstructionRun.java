package io.headrace.tree;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.tree.bundle.BackwardBundling;
import io.headrace.tree.bundle.ForwardBundling;
import io.headrace.tree.bundle.ScenarioBundles;
import io.headrace.tree.bundle.TreeShape;
import io.headrace.tree.cost.PathMetric;
import io.headrace.tree.cost.PathPoints;
import io.headrace.tree.report.PathCharts;
import io.headrace.tree.select.ForwardSelection;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One run of a tree builder: the fan, the shape that is asked for, and the result of a bundling. */
final class ConstructionRun {
    static final Parameter<List<Integer>> NODES = Parameter.list(
            "nodes",
            new ValueType.Whole(Range.atLeast(1)),
            "The most nodes in each stage. Without 'branch_at' the stages are equally long.");
    static final Parameter<List<Integer>> BRANCH_AT = Parameter.list(
            "branch_at",
            new ValueType.Whole(Range.atLeast(1)),
            "The first step of each stage; the tree branches only there. Step 1 is implied.");
    static final List<Parameter<?>> PARAMETERS =
            List.of(DistanceKeys.TOLERANCE, NODES, BRANCH_AT, DistanceKeys.NORM, DistanceKeys.ORDER);

    private final ScenarioTree fan;
    private final TimeGrid time;
    private final RunContext context;
    private final PathPoints paths;
    private final PathMetric metric;
    private final TreeShape shape;
    private final int bestSingle;
    private final double ofBestSingle;

    ConstructionRun(StepInput input, RunContext context) {
        Parameters parameters = context.parameters();
        this.context = context;
        time = input.time();
        if (!check(time, parameters).isEmpty()) {
            throw new InvalidInputException(check(time, parameters));
        }
        fan = possiblePaths(input.get(ScenarioTree.class));
        paths = PathPoints.of(fan);
        metric = DistanceKeys.metric(parameters);
        ForwardSelection single = new ForwardSelection(paths.costs(metric, context.executor()), context);
        bestSingle = single.first();
        ofBestSingle = single.distance();
        shape = new TreeShape(
                edges(time.steps(), parameters),
                parameters.find(NODES).orElse(List.of()),
                parameters.find(DistanceKeys.TOLERANCE).orElse(0.0) * ofBestSingle);
    }

    /** A path of probability 0 would only give nodes that cannot be reached. */
    static ScenarioTree possiblePaths(ScenarioTree tree) {
        return new ScenarioTree(
                tree.steps(),
                tree.variables(),
                tree.scenarios().stream().filter(path -> path.probability() > 0).toList());
    }

    static List<Fault> check(TimeGrid time, Parameters parameters) {
        List<Fault> faults = new ArrayList<>(DistanceKeys.checkOneGoal(parameters, NODES));
        List<Integer> starts = parameters.find(BRANCH_AT).orElse(List.of());
        List<Integer> nodes = parameters.find(NODES).orElse(List.of(1));
        if (!starts.equals(starts.stream()
                .sorted()
                .distinct()
                .filter(step -> step <= time.steps())
                .toList())) {
            faults.add(parameters.fault(
                    BRANCH_AT, "'branch_at' is " + starts + ".", "Give rising steps, up to " + time.steps() + "."));
        } else if (nodes.isEmpty() || nodes.size() > time.steps()) {
            faults.add(parameters.fault(
                    NODES,
                    "'nodes' has %s numbers for %s steps.".formatted(nodes.size(), time.steps()),
                    "Give at least one, and at most one for each step."));
        } else if (parameters.has(NODES) && nodes.size() != edges(time.steps(), parameters).length - 1) {
            faults.add(parameters.fault(
                    NODES,
                    "'nodes' has %s numbers for %s stages."
                            .formatted(nodes.size(), edges(time.steps(), parameters).length - 1),
                    "Give one for each stage, the one from step 1 included."));
        }
        if (!nodes.equals(nodes.stream().sorted().toList())) {
            faults.add(parameters.fault(
                    NODES,
                    "'nodes' falls in " + nodes + ", but a tree's branches never join.",
                    "Let the numbers rise or stay, or use 'lattice'."));
        }
        return faults;
    }

    private static int[] edges(int steps, Parameters parameters) {
        if (parameters.has(BRANCH_AT)) {
            return IntStream.concat(
                            IntStream.of(0, steps),
                            parameters.get(BRANCH_AT).stream().mapToInt(step -> step - 1))
                    .distinct()
                    .sorted()
                    .toArray();
        }
        int stages = parameters.find(NODES).map(List::size).orElse(steps);
        return IntStream.rangeClosed(0, stages)
                .map(stage -> (int) ((long) stage * steps / stages))
                .toArray();
    }

    StepResult backward(double q) {
        return result(BackwardBundling.bundle(paths, metric, shape, q, context));
    }

    StepResult forward() {
        return result(ForwardBundling.bundle(paths, metric, shape, bestSingle, context));
    }

    private StepResult result(ScenarioBundles bundles) {
        ScenarioTree tree = bundles.toTree(fan);
        StepResult.Builder result = DistanceKeys.result(Status.DONE, tree, time, bundles.distance(), ofBestSingle);
        PathCharts.treeOverFan(tree, fan, time).forEach(result::chart);
        return result.chart(PathCharts.nodesPerStep(tree, time)).build();
    }
}
