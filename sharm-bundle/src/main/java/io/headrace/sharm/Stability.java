package io.headrace.sharm;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.review.InputReview;
import io.headrace.sharm.problem.ProblemVariation;
import io.headrace.sharm.problem.TreeKeys;
import io.headrace.sharm.problem.TreeProblem;
import io.headrace.sharm.problem.VariationResult;
import io.headrace.sharm.problem.VariationSolver;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** How far a tree can be reduced: each smaller tree's own objective, and its plan's on the full tree (Støa, 3.3.4 and 4.4). */
@Component(service = Step.class)
public final class Stability extends TreeStep implements Step {
    private static final Parameter<Object> KEEP =
            oneOrMore("keep", new ValueType.Whole(Range.atLeast(1)), "The numbers of paths to try.");
    private static final Parameter<Object> TOLERANCE = oneOrMore(
            "tolerance", new ValueType.Real(Range.NOT_NEGATIVE), "The tolerances to try, in place of 'keep'.");
    private static final Parameter<Double> ACCEPTABLE_LOSS = Parameter.number(
                    "acceptable_loss",
                    TreeKeys.SHARE,
                    "The out-of-sample loss that counts as safe, as a share of sales and costs.")
            .withDefault(0.001);

    @Override
    public String name() {
        return "stability";
    }

    @Override
    public String description() {
        return "Plans on smaller and smaller trees, and measures what each plan loses on the full one.";
    }

    @Override
    List<Parameter<?>> ownParameters() {
        return List.of(ReducerCall.USE, KEEP, TOLERANCE, ReducerCall.OPTIONS, ACCEPTABLE_LOSS, TreeKeys.RISK.key());
    }

    @Override
    List<Fault> ownFaults(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return parameters.has(KEEP) == parameters.has(TOLERANCE)
                ? List.of(new Fault(
                        parameters.location(),
                        "The step does not say in one way which trees to try.",
                        "Give either 'keep' or 'tolerance', as a list."))
                : notEmpty(sizeKey(parameters), parameters);
    }

    @Override
    public List<Fault> checkAgainst(
            ProviderCatalog providers, TimeGrid time, Watercourse watercourse, Parameters parameters) {
        try {
            ReducerCall reducer = new ReducerCall(providers, parameters);
            return Arrays.stream(sizes(parameters))
                    .mapToObj(size -> reducer.faults(time, watercourse, reducer.parameters(sizeKey(parameters), size)))
                    .flatMap(List::stream)
                    .distinct()
                    .toList();
        } catch (InvalidInputException e) {
            return e.faults();
        }
    }

    private static Parameter<Object> sizeKey(Parameters parameters) {
        return parameters.has(KEEP) ? KEEP : TOLERANCE;
    }

    private static double[] sizes(Parameters parameters) {
        return Arrays.stream(numbers(parameters.find(sizeKey(parameters)).orElse(List.of())))
                .distinct()
                .toArray();
    }

    @Override
    public StepResult run(StepInput input, RunContext context) {
        Parameters parameters = context.parameters();
        TreeProblem posed = TreeProblem.of(input, parameters);
        InputReview review = review(input, parameters);
        // Only a plan that all paths share can be carried from one tree to another.
        int steps = Math.max(1, posed.decisions().sharedSteps());
        TreeProblem problem = posed.withCommonSteps(steps);
        ReducerCall reducer = new ReducerCall(context.providers(), parameters);
        double[] sizes = sizes(parameters);
        List<StepResult> reductions = Arrays.stream(sizes)
                .mapToObj(size -> reducer.reduce(input, context.with(reducer.parameters(sizeKey(parameters), size))))
                .toList();
        List<ScenarioTree> trees = reductions.stream()
                .map(reduction -> reduction.product(ScenarioTree.class).orElseThrow())
                .toList();

        VariationSolver batch = new VariationSolver(problem);
        context.progress("solving on the full tree and on " + trees.size() + " smaller ones");
        List<VariationResult> own = batch.solve(
                Stream.concat(Stream.of(problem.tree()), trees.stream())
                        .map(tree -> new VariationSolver.VariationJob(new ProblemVariation.OnTree(tree)))
                        .toList(),
                context);
        own.get(0).required();
        List<VariationResult> small = own.subList(1, own.size());
        context.progress("imposing each plan's first " + steps + " steps on the full tree");
        List<VariationResult> imposed = imposeEach(batch, small, trees, steps, context);

        ReplayedPlan full = VariationSolver.bestIn(
                        problem,
                        Stream.concat(Stream.of(own.get(0)), imposed.stream()).toList())
                .orElseThrow();
        List<StabilityResults.ReducedTreeResult> trials = IntStream.range(0, sizes.length)
                .mapToObj(index -> new StabilityResults.ReducedTreeResult(
                        sizes[index], trees.get(index), small.get(index), imposed.get(index)))
                .toList();
        StepResult.Builder result =
                resultOf(problem, Stream.concat(own.stream(), imposed.stream()).map(VariationResult::status));
        new StabilityResults(
                        sizeKey(parameters).name(), trials, full, own.get(0).seconds())
                .addTo(result, parameters.get(ACCEPTABLE_LOSS));
        reductions.stream()
                .flatMap(reduction -> reduction.notes().stream())
                .distinct()
                .forEach(note -> result.note(reducer.name() + ": " + note));
        review.addTo(result, full);
        return result.figure("imposed_steps", "Steps imposed", steps, "").build();
    }

    /** A tree without a plan keeps its own answer, which says why. */
    private static List<VariationResult> imposeEach(
            VariationSolver batch,
            List<VariationResult> small,
            List<ScenarioTree> trees,
            int steps,
            RunContext context) {
        Iterator<VariationResult> imposed = batch.solve(
                        IntStream.range(0, small.size())
                                .boxed()
                                .flatMap(index -> small
                                        .get(index)
                                        .found()
                                        .map(plan -> new VariationSolver.VariationJob(
                                                ProblemVariation.WithImposedFlows.firstSteps(
                                                        plan, trees.get(index), steps)))
                                        .stream())
                                .toList(),
                        context)
                .iterator();
        return small.stream()
                .map(answer -> answer.found().isPresent() ? imposed.next() : answer)
                .toList();
    }
}
