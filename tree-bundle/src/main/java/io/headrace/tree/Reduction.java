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
import io.headrace.tree.cost.Costs;
import io.headrace.tree.cost.Paths;
import io.headrace.tree.report.PathCharts;
import io.headrace.tree.report.ReductionReport;
import io.headrace.tree.select.BackwardSelection;
import io.headrace.tree.select.ForwardSelection;
import io.headrace.tree.select.Goal;
import io.headrace.tree.select.Search;
import io.headrace.tree.select.Selection;
import java.util.List;
import java.util.stream.IntStream;

/** One run of a reducer: the input's paths and costs, the searches on them, and the result of a search. */
final class Reduction {
    static final Parameter<Integer> KEEP = Parameter.whole("keep", Range.atLeast(1), "The number of paths to keep.");
    static final List<Parameter<?>> PARAMETERS = List.of(KEEP, Distances.TOLERANCE, Distances.NORM, Distances.ORDER);

    private final ScenarioTree tree;
    private final TimeGrid time;
    private final RunContext context;
    private final Costs costs;
    private final ForwardSelection forward;
    private final double ofBestSingle;
    private final Goal goal;

    Reduction(StepInput input, RunContext context) {
        Parameters parameters = context.parameters();
        // Another step may call a reducer directly, past the pipeline's checks.
        if (!check(parameters).isEmpty()) {
            throw new InvalidInputException(check(parameters));
        }
        this.context = context;
        tree = input.get(ScenarioTree.class);
        time = input.time();
        costs = Paths.of(tree).costs(Distances.metric(parameters), context.executor());
        forward = new ForwardSelection(costs, context);
        ofBestSingle = forward.distance();
        goal = parameters
                .find(KEEP)
                .map(Goal::keeping)
                .orElseGet(() -> Goal.within(parameters.get(Distances.TOLERANCE) * ofBestSingle));
    }

    static List<Fault> check(Parameters parameters) {
        return Distances.checkOneGoal(parameters, KEEP);
    }

    Costs costs() {
        return costs;
    }

    Search forward() {
        return forward.growTo(goal);
    }

    Search backward() {
        return BackwardSelection.shrinkTo(goal, costs, context);
    }

    StepResult.Builder result(Search search) {
        Selection selection = Selection.of(costs, search.kept());
        int[] kept = selection.kept();
        List<Scenario> paths = IntStream.range(0, kept.length)
                .mapToObj(i -> new Scenario(
                        tree.scenario(kept[i]).name(),
                        selection.probabilities()[i],
                        tree.scenario(kept[i]).values()))
                .toList();
        StepResult.Builder result = Distances.result(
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
                result, tree, selection, search.distances(), distance -> Distances.relative(distance, ofBestSingle));
        return result;
    }
}
