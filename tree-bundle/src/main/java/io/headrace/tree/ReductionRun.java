package io.headrace.tree;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.tree.cost.CostMatrix;
import io.headrace.tree.cost.PathPoints;
import io.headrace.tree.report.PathCharts;
import io.headrace.tree.report.ReductionReport;
import io.headrace.tree.select.BackwardSelection;
import io.headrace.tree.select.ForwardSelection;
import io.headrace.tree.select.KeptScenarios;
import io.headrace.tree.select.ReductionTarget;
import io.headrace.tree.select.ReductionTrace;
import java.util.List;
import java.util.stream.IntStream;

/** One run of a reducer: the input's paths and costs, the searches on them, and the result of a search. */
final class ReductionRun {
    static final Parameter<Integer> KEEP = Parameter.whole("keep", Range.atLeast(1), "The number of paths to keep.");
    static final List<Parameter<?>> PARAMETERS =
            List.of(KEEP, DistanceKeys.TOLERANCE, DistanceKeys.NORM, DistanceKeys.ORDER);

    private final ScenarioTree tree;
    private final TimeGrid time;
    private final RunContext context;
    private final CostMatrix costs;
    private final ForwardSelection forward;
    private final double ofBestSingle;
    private final ReductionTarget goal;

    ReductionRun(StepInput input, RunContext context) {
        Parameters parameters = context.parameters();
        // Another step may call a reducer directly, past the pipeline's checks.
        if (!check(parameters).isEmpty()) {
            throw new InvalidInputException(check(parameters));
        }
        this.context = context;
        tree = input.get(ScenarioTree.class);
        time = input.time();
        costs = PathPoints.of(tree).costs(DistanceKeys.metric(parameters), context.executor());
        forward = new ForwardSelection(costs, context);
        ofBestSingle = forward.distance();
        goal = parameters
                .find(KEEP)
                .map(ReductionTarget::keeping)
                .orElseGet(() -> ReductionTarget.within(parameters.get(DistanceKeys.TOLERANCE) * ofBestSingle));
    }

    static List<Fault> check(Parameters parameters) {
        return DistanceKeys.checkOneGoal(parameters, KEEP);
    }

    CostMatrix costs() {
        return costs;
    }

    ReductionTrace forward() {
        return forward.growTo(goal);
    }

    ReductionTrace backward() {
        return BackwardSelection.shrinkTo(goal, costs, context);
    }

    StepResult.Builder result(ReductionTrace search) {
        KeptScenarios selection = KeptScenarios.of(costs, search.kept());
        int[] kept = selection.kept();
        List<Scenario> paths = IntStream.range(0, kept.length)
                .mapToObj(i -> new Scenario(
                        tree.scenario(kept[i]).name(),
                        selection.probabilities()[i],
                        tree.scenario(kept[i]).values()))
                .toList();
        StepResult.Builder result = DistanceKeys.result(
                search.status(),
                new ScenarioTree(tree.steps(), tree.variables(), paths),
                time,
                selection.distance(),
                ofBestSingle);
        if (kept.length < goal.count() && search.status().isComplete()) {
            result.note("'keep' is %s, but %s of the %s paths are enough to lose nothing."
                    .formatted(goal.count(), kept.length, tree.scenarioCount()));
        }
        PathCharts.keptAndDropped(tree, kept, time).forEach(result::chart);
        ReductionReport.addTo(
                result, tree, selection, search.distances(), distance -> DistanceKeys.relative(distance, ofBestSingle));
        return result;
    }
}
