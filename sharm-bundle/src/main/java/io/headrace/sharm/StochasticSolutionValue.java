package io.headrace.sharm;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Column;
import io.headrace.api.result.Money;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.hydraulics.network.DemandCheck;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.sharm.problem.ProblemVariation;
import io.headrace.sharm.problem.TreeKeys;
import io.headrace.sharm.problem.TreeProblem;
import io.headrace.sharm.problem.VariationResult;
import io.headrace.sharm.problem.VariationSolver;
import io.headrace.slp.SearchResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets the stochastic plan between a deterministic one imposed on the tree, and perfect foresight (Støa, 4.3.3). */
final class StochasticSolutionValue {
    static final Parameter<Boolean> COMPARE = Parameter.flag(
                    "compare", "Also finds what foresight would earn, and what a deterministic plan would lose.")
            .withDefault(false);
    static final Parameter<String> MAIN_FORECAST = Parameter.text(
            "main_forecast",
            "The path for the deterministic plan, or 'study' for the study's own series; the mean if left out.");
    static final Parameter<Integer> IMPOSED_STEPS = Parameter.whole(
            "imposed_steps",
            Range.atLeast(1),
            "For how long the deterministic plan is imposed; if left out, the steps that all paths share, or one.");

    private static final String OWN_SERIES = "study";

    private final TreeProblem problem;
    private final ScenarioTree tree;
    private final RunContext context;
    private final ProblemVariation.OnTree forecast;
    private final int imposedSteps;
    private final List<VariationResult> deterministic = new ArrayList<>();
    private final List<VariationResult> foreseen = new ArrayList<>();

    private StochasticSolutionValue(TreeProblem problem, RunContext context) {
        this.problem = problem;
        this.context = context;
        tree = problem.tree();
        forecast = context.parameters().find(MAIN_FORECAST).map(this::named).orElseGet(this::mean);
        imposedSteps = context.parameters()
                .find(IMPOSED_STEPS)
                .orElse(Math.max(1, problem.decisions().sharedSteps()));
    }

    static List<Fault> faults(TimeGrid time, Parameters step) {
        return Stream.concat(
                        TreeKeys.withinHorizon(IMPOSED_STEPS, time, step).stream(),
                        Stream.of(MAIN_FORECAST, IMPOSED_STEPS)
                                .filter(key -> step.has(key) && !step.get(COMPARE))
                                .map(key -> step.fault(
                                        key,
                                        "'" + key + "' does nothing without a comparison.",
                                        "Add 'compare: true', or leave it out.")))
                .toList();
    }

    static Optional<StochasticSolutionValue> wanted(TreeProblem problem, RunContext context) {
        return context.parameters().get(COMPARE)
                ? Optional.of(new StochasticSolutionValue(problem, context))
                : Optional.empty();
    }

    private ProblemVariation.OnTree named(String name) {
        Optional<Scenario> path = tree.scenarios().stream()
                .filter(each -> each.name().equals(name))
                .findFirst();
        if (path.isPresent()) {
            return ProblemVariation.OnTree.single(tree, name, path.get().values());
        }
        if (!name.equals(OWN_SERIES)) {
            throw new InvalidInputException(
                    context.parameters().locationOf(MAIN_FORECAST),
                    "The tree has no path named '" + name + "'.",
                    Suggestions.forUnknown(
                            name,
                            Stream.concat(
                                            Stream.of(OWN_SERIES),
                                            tree.scenarios().stream().map(Scenario::name))
                                    .toList()));
        }
        ScenarioTree own = ScenarioTree.deterministic(tree.steps());
        List<Fault> faults = DemandCheck.faults(
                problem.watercourse(), own, context.parameters().locationOf(MAIN_FORECAST));
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        return new ProblemVariation.OnTree(own);
    }

    private ProblemVariation.OnTree mean() {
        return ProblemVariation.OnTree.single(
                tree,
                "mean",
                IntStream.range(0, tree.variables().size()).mapToObj(tree::mean).toList());
    }

    /**
     * Solves the other plans. Each is a valid start for the next one up, so no search that stops short can turn the
     * order round.
     *
     * @return the stochastic plan, searched again from the deterministic one if that did better
     */
    SearchResult holdAgainst(SearchResult first) {
        VariationSolver batch = new VariationSolver(problem);
        context.progress("imposing the deterministic plan on " + imposedSteps + " steps");
        VariationResult alone = batch.solve(new VariationSolver.VariationJob(forecast), context);
        deterministic.add(alone);
        alone.found()
                .ifPresent(plan -> deterministic.add(batch.solve(
                        new VariationSolver.VariationJob(
                                ProblemVariation.WithImposedFlows.firstSteps(plan, forecast.tree(), imposedSteps)),
                        context)));
        SearchResult best = imposed()
                .filter(answer -> answer.objective() > first.objective() + 1e-11 * Math.abs(first.objective()))
                .map(answer -> problem.search(context, context::progress).runFrom(answer.required()))
                .orElse(first);
        context.progress("solving each path with foresight");
        foreseen.addAll(batch.solve(
                IntStream.range(0, tree.scenarioCount())
                        .mapToObj(path -> withForesight(path, best.outcome()))
                        .toList(),
                context));
        return best;
    }

    private VariationSolver.VariationJob withForesight(int path, ReplayedPlan stochastic) {
        Scenario scenario = tree.scenario(path);
        return new VariationSolver.VariationJob(
                ProblemVariation.OnTree.single(tree, scenario.name(), scenario.values()),
                stochastic.plan().along(tree, path, tree.steps()));
    }

    private Optional<VariationResult> imposed() {
        return deterministic.stream()
                .skip(1)
                .filter(answer -> answer.found().isPresent())
                .findFirst();
    }

    private Optional<double[]> foresight() {
        return Optional.of(foreseen.stream()
                        .mapToDouble(VariationResult::objective)
                        .toArray())
                .filter(totals -> Arrays.stream(totals).allMatch(Double::isFinite));
    }

    Stream<Status> statuses() {
        return Stream.concat(deterministic.stream(), foreseen.stream()).map(VariationResult::status);
    }

    void addTo(StepResult.Builder result, SearchResult stochastic) {
        double objective = stochastic.objective();
        foresight()
                .ifPresentOrElse(
                        totals -> addForesight(result, totals, objective),
                        () -> result.note("There is no wait-and-see value, since the run was stopped first."));
        imposed()
                .ifPresentOrElse(
                        answer -> result.figure("deterministic", "Deterministic plan", answer.objective(), Money.AMOUNT)
                                .figure("vss", "Gain over it (VSS)", gain(objective, answer.objective()), Money.AMOUNT)
                                .figure(
                                        "deterministic_spill",
                                        "Its spill",
                                        MeanCvar.mean(tree, TreeResults.spills(problem.replay(answer.required()))),
                                        "Mm3"),
                        () -> explainNoPlan(result));
        result.figure("imposed_steps", "Steps imposed", imposedSteps, "");
        List<Column> columns = new ArrayList<>(List.of(new Column.Textual(
                "path", tree.scenarios().stream().map(Scenario::name).toList())));
        totalsByPlan(stochastic)
                .forEach((name, totals) -> columns.add(new Column.Numeric(name, Series.of(totals), Money.AMOUNT)));
        result.table(new Table("comparison", "Each path's total under each plan", columns));
    }

    private void addForesight(StepResult.Builder result, double[] totals, double objective) {
        double withRisk = problem.risk().objective(tree, totals);
        result.figure("wait_and_see", "Wait-and-see", MeanCvar.mean(tree, totals), Money.AMOUNT);
        if (problem.risk().weight() > 0) {
            result.figure("wait_and_see_with_risk", "Wait-and-see, with risk", withRisk, Money.AMOUNT)
                    .note(
                            "Wait-and-see is the plain mean of the paths' own optima. The EVPI is the same with the allowance for risk, less the objective.");
        }
        result.figure("evpi", "Value of foresight (EVPI)", gain(withRisk, objective), Money.AMOUNT);
    }

    /** Equal plans differ by rounding, which must not show as a loss. */
    private static double gain(double better, double worse) {
        return Math.abs(better - worse) <= 1e-11 * Math.abs(better) ? 0 : better - worse;
    }

    private void explainNoPlan(StepResult.Builder result) {
        VariationResult last = deterministic.get(deterministic.size() - 1);
        String problemText = last.breaches().isEmpty()
                ? "There is no VSS."
                : deterministic.size() == 1
                        ? "There is no VSS, since the deterministic forecast has no feasible plan."
                        : "The deterministic plan cannot be followed on every path, so the VSS has no bound.";
        result.note(problemText + " " + last.whyNone());
        if (!last.breaches().isEmpty()) {
            result.table(new TableBuilder<>(last.breaches())
                    .text("where", Breach::object)
                    .text("limit", Breach::limit)
                    .number("step", breach -> breach.step() + 1)
                    .text("time", breach -> breach.time().toOffsetDateTime().toString())
                    .number("missed_by", Breach::amount)
                    .text("unit", Breach::unit)
                    .table("deterministic-breaches", "Where the deterministic plan fails"));
        }
    }

    private Map<String, double[]> totalsByPlan(SearchResult stochastic) {
        Map<String, double[]> totals = new LinkedHashMap<>();
        totals.put("stochastic", stochastic.outcome().totals());
        imposed()
                .ifPresent(answer -> totals.put(
                        "deterministic", problem.replay(answer.required()).totals()));
        foresight().ifPresent(values -> totals.put("wait_and_see", values));
        return totals;
    }

    /** Beside the totals themselves the differences would be too small to see. */
    Optional<Chart> chart(SearchResult stochastic) {
        double[] own = stochastic.outcome().totals();
        List<Trace> traces = totalsByPlan(stochastic).entrySet().stream()
                .skip(1)
                .map(plan -> TreeResults.distribution(
                        plan.getKey().equals("deterministic") ? "Deterministic plan" : "Foresight",
                        tree,
                        IntStream.range(0, own.length)
                                .mapToDouble(path -> plan.getValue()[path] - own[path])
                                .toArray()))
                .toList();
        return traces.isEmpty()
                ? Optional.empty()
                : Optional.of(new Chart.Lines(
                        "What other plans earn above the stochastic one, path by path", TreeResults.percent(), traces));
    }
}
