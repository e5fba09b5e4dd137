package io.headrace.market;

import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Money;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.review.InputReview;
import io.headrace.hydraulics.sources.SeriesSources;
import io.headrace.market.analysis.SampleAverageApproximation;
import io.headrace.market.analysis.SolvedProblem;
import io.headrace.market.analysis.TwoStageReport;
import io.headrace.market.analysis.WaitAndSee;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.engine.SolveResources;
import io.headrace.market.engine.TwoStageSolver;
import io.headrace.market.river.InfeasibilityDiagnosis;
import io.headrace.market.river.RiverProblem;
import io.headrace.market.river.SecondStageRiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** One run of a {@link TwoStageStep}: its river, its search in the linear model, and its report. */
final class TwoStageRun {
    static final Parameter<Boolean> COMPARE = Parameter.flag(
                    "compare", "Also finds wait-and-see, EVPI, the deterministic decision's result and VSS.")
            .withDefault(false);

    private final StepInput input;
    private final RunContext context;
    private final String stake;
    private final SearchKeys search;
    private final Supplier<RuntimeException> noDecision;
    private final ScenarioTree paths;
    private final SeriesSources sources;
    private final SecondStageRiver river;
    private final List<Consumer<StepResult.Builder>> remarks = new ArrayList<>();

    /**
     * The end of a search.
     *
     * @param linear whether it was in the linear model
     * @param foresight each path's own optimum, if that was found
     */
    record Findings(
            boolean linear,
            SolvedProblem answer,
            Status status,
            Optional<SampleAverageApproximation.SaaResult> saa,
            Optional<double[]> foresight) {}

    TwoStageRun(
            StepInput input,
            RunContext context,
            String stake,
            SearchKeys search,
            ReferenceLevels levels,
            Supplier<RuntimeException> noDecision) {
        this.input = input;
        this.context = context;
        this.stake = stake;
        this.search = search;
        this.noDecision = noDecision;
        paths = input.get(ScenarioTree.class);
        sources = SeriesSources.checked(input, paths, context.parameters());
        river = SecondStageRiver.of(input, paths, sources, context.parameters(), levels, remarks);
    }

    RunContext context() {
        return context;
    }

    Parameters step() {
        return context.parameters();
    }

    SearchKeys search() {
        return search;
    }

    ScenarioTree paths() {
        return paths;
    }

    SecondStageRiver river() {
        return river;
    }

    Findings solve(RiverProblem problem) {
        Parameters step = step();
        TwoStageSolver engine = new TwoStageSolver(problem, search.options(step), SolveResources.of(context));
        Function<ScenarioTree, RuntimeException> infeasible = sample ->
                InfeasibilityDiagnosis.of(problem, sample, engine.resources()).orElseGet(noDecision);
        Optional<SampleAverageApproximation.SaaResult> saa = SaaKeys.settings(step)
                .map(settings -> new SampleAverageApproximation(engine, SaaKeys.source(input, paths, step), settings)
                        .run(context::progress, infeasible));
        SolvedProblem answer = saa.map(SampleAverageApproximation.SaaResult::answer)
                .or(() -> SolvedProblem.findFirst(engine, paths))
                .orElseThrow(() -> infeasible.apply(paths));
        Status own = answer.solution().status();
        Status status = own.isComplete()
                ? saa.map(SampleAverageApproximation.SaaResult::status).orElse(own)
                : own;
        Optional<double[]> foresight = Optional.empty();
        if (step.get(COMPARE)) {
            context.progress("solving each scenario with foresight");
            foresight = WaitAndSee.of(engine, answer);
            status = foresight.isEmpty()
                    ? context.cancellation().reason().map(Status::of).orElse(status)
                    : status;
        }
        return new Findings(true, answer, status, saa, foresight);
    }

    /** Takes the worth of the decision that is handed over, and what describes that. */
    StepResult report(Findings findings, EvaluatedDecision chosen, Consumer<StepResult.Builder> description) {
        StepResult.Builder result =
                StepResult.builder(findings.status).figure("objective", "Objective", chosen.objective(), Money.AMOUNT);
        remarks.forEach(remark -> remark.accept(result));
        if (findings.linear) {
            new InputReview(input, sources).addRelaxedCrestsTo(result);
            river.simplifications().addTo(result);
        }
        description.accept(result);

        TwoStageReport report = new TwoStageReport(result, stake);
        Optional<double[]> foresight = findings.foresight.filter(known -> step().get(COMPARE));
        if (step().get(COMPARE)) {
            report.comparison(findings.answer, foresight);
        }
        findings.saa.ifPresent(done -> report.sampling(done, input.makerOf(input.get(ScenarioSource.class))));
        report.scenarios(findings.answer, chosen, foresight);
        report.search(findings.answer);
        return result.build();
    }
}
