package io.headrace.market;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.model.Feature;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.Need;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.network.PhysicsFeatures;
import io.headrace.hydraulics.network.TerminalValue;
import io.headrace.hydraulics.sources.SeriesSources;
import io.headrace.market.analysis.SampleAverageApproximation;
import io.headrace.market.analysis.SolvedProblem;
import io.headrace.market.analysis.TwoStageReport;
import io.headrace.market.analysis.WaitAndSee;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.engine.RecourseEvaluator;
import io.headrace.market.engine.SolveResources;
import io.headrace.market.engine.TwoStageSolution;
import io.headrace.market.engine.TwoStageSolver;
import io.headrace.market.river.InfeasibilityDiagnosis;
import io.headrace.market.river.RiverProblem;
import io.headrace.market.river.SecondStageRiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What orders, maintenance and expansion have in common: the search, the comparison and the sampling.
 *
 * @param <P> the problem
 */
abstract class TwoStageStep<P extends RiverProblem> implements Step {
    private static final Parameter<Boolean> COMPARE = Parameter.flag(
                    "compare", "Also finds wait-and-see, EVPI, the deterministic decision's result and VSS.")
            .withDefault(false);

    private final String stake;
    private final SearchKeys search;

    /** Takes the name of what the decision can influence. */
    TwoStageStep(String stake, double defaultGap) {
        this.stake = stake;
        search = new SearchKeys(stake, defaultGap);
    }

    abstract List<Parameter<?>> ownParameters();

    abstract List<Fault> ownFaults(TimeGrid time, Watercourse watercourse, Parameters step);

    abstract P pose(SecondStageRiver river, ScenarioTree paths, Parameters step);

    /** Takes the worth of the decision that is handed over. */
    abstract void describe(
            StepResult.Builder result, P problem, SolvedProblem answer, EvaluatedDecision chosen, Parameters step);

    /** The decision to hand over, where it differs from the optimum. */
    Optional<double[]> rounded(P problem, double[] decision, Parameters step) {
        return Optional.empty();
    }

    /** The levels at whose heads the units are taken. */
    ReferenceLevels levels(Watercourse watercourse) {
        return ReferenceLevels.atStart(watercourse);
    }

    /** Why the first stage alone allows no decision. */
    RuntimeException noDecision(Parameters step) {
        return new StepFailedException("The solver found no decision, though there is one.");
    }

    @Override
    public final List<Parameter<?>> parameters() {
        return Stream.of(
                        ownParameters(),
                        List.<Parameter<?>>of(COMPARE, SaaKeys.SAA, TerminalValue.END_STATE),
                        search.all())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public final List<Need> needs() {
        return List.of(Need.required(ScenarioTree.class), Need.optional(WaterValues.class));
    }

    @Override
    public final List<Need> needs(Parameters step) {
        return Stream.concat(
                        needs().stream(),
                        SaaKeys.settings(step).map(saa -> Need.requiredBy(SaaKeys.SAA, ScenarioSource.class)).stream())
                .toList();
    }

    @Override
    public Optional<Set<LpSolver.Capability>> solverNeeds() {
        return Optional.of(
                Set.of(LpSolver.Capability.DUALS, LpSolver.Capability.WARM_STARTS, LpSolver.Capability.INTEGERS));
    }

    @Override
    public Set<Feature> features(Parameters parameters) {
        return PhysicsFeatures.ALL;
    }

    @Override
    public final List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters step) {
        return Stream.of(ownFaults(time, watercourse, step), search.faults(step), SaaKeys.faults(step))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public final StepResult run(StepInput input, RunContext context) {
        Parameters step = context.parameters();
        ScenarioTree paths = input.get(ScenarioTree.class);
        List<Consumer<StepResult.Builder>> remarks = new ArrayList<>();
        SecondStageRiver river = SecondStageRiver.of(
                input, paths, SeriesSources.checked(input, paths, step), step, levels(input.watercourse()), remarks);
        remarks.add(river.simplifications()::addTo);
        P problem = pose(river, paths, step);
        TwoStageSolver engine = new TwoStageSolver(problem, search.options(step), SolveResources.of(context));
        Function<ScenarioTree, RuntimeException> infeasible = sample ->
                InfeasibilityDiagnosis.of(problem, sample, engine.resources()).orElseGet(() -> noDecision(step));

        Optional<SampleAverageApproximation.SaaResult> saa = SaaKeys.settings(step)
                .map(settings -> new SampleAverageApproximation(engine, SaaKeys.source(input, paths, step), settings)
                        .run(context::progress, infeasible));
        SolvedProblem answer = saa.map(SampleAverageApproximation.SaaResult::answer)
                .or(() -> SolvedProblem.findFirst(engine, paths))
                .orElseThrow(() -> infeasible.apply(paths));
        TwoStageSolution solution = answer.solution();
        Optional<EvaluatedDecision> rounded = rounded(problem, solution.best().decision(), step)
                .map(decision -> {
                    try (RecourseEvaluator evaluator =
                            new RecourseEvaluator(problem, answer.paths(), engine.resources())) {
                        return evaluator.value(decision, false).orElseThrow();
                    }
                });
        EvaluatedDecision chosen = rounded.orElse(solution.best());
        Optional<double[]> foresight = Optional.empty();
        Status status = solution.status().isComplete()
                ? saa.map(SampleAverageApproximation.SaaResult::status).orElse(solution.status())
                : solution.status();
        if (step.get(COMPARE)) {
            context.progress("solving each scenario with foresight");
            foresight = WaitAndSee.of(engine, answer);
            status = foresight.isEmpty()
                    ? context.cancellation().reason().map(Status::of).orElse(status)
                    : status;
        }

        StepResult.Builder result = StepResult.builder(status).figure("objective", "Objective", chosen.objective(), "");
        remarks.forEach(remark -> remark.accept(result));
        describe(result, problem, answer, chosen, step);
        rounded.ifPresent(worth ->
                result.figure("rounding_loss", "Lost by rounding", solution.objective() - worth.objective(), ""));
        TwoStageReport findings = new TwoStageReport(result, stake);
        if (step.get(COMPARE)) {
            findings.comparison(answer, foresight);
        }
        saa.ifPresent(done -> findings.sampling(done, input.makerOf(input.get(ScenarioSource.class))));
        findings.scenarios(answer, chosen, foresight);
        findings.search(answer);
        return result.build();
    }
}
