package io.headrace.market;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.market.delivery.OrderSearch;
import io.headrace.market.engine.SolveResources;
import io.headrace.market.engine.TwoStageSolution;
import io.headrace.market.orders.CurveCompletion;
import io.headrace.market.orders.DeliveryMeasures;
import io.headrace.market.orders.Foresight;
import io.headrace.market.orders.MaintenanceOutages;
import io.headrace.market.orders.OrderDesk;
import io.headrace.market.orders.OrderKeys;
import io.headrace.market.orders.TradingProblem;
import io.headrace.slp.SlpSettings;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Tomorrow's orders (Biel 2021, section 3). */
@Component(service = Step.class)
public final class Bid extends TradingStep {
    private static final Parameter<Boolean> LINEAR = Parameter.flag(
                    "linear",
                    "Keeps to the linear model, which is faster, and knows no starts, least loads or changing heads.")
            .withDefault(false);

    /** Fewer MWh than this below the plants' curves are a solver's rounding. */
    private static final double ROUNDING = 1e-4;

    @Override
    public String name() {
        return "bid";
    }

    @Override
    public String description() {
        return "Finds the day-ahead order curves and blocks that earn the most over the scenarios.";
    }

    @Override
    List<Parameter<?>> ownParameters() {
        return Stream.concat(OrderKeys.ALL.stream(), Stream.of(LINEAR)).toList();
    }

    @Override
    List<Fault> ownFaults(TimeGrid time, Watercourse watercourse, Parameters step) {
        return OrderKeys.faults(time, watercourse, step);
    }

    @Override
    StepResult run(TwoStageRun run) {
        Parameters step = run.step();
        OrderDesk desk = desk(run);
        boolean sampled = SaaKeys.settings(step).isPresent();
        boolean keptLinear = step.get(LINEAR) || sampled;
        if (!keptLinear && !run.river().isLinear()) {
            return onTruePhysics(
                    run,
                    desk,
                    plans -> desk.problem(plans, MaintenanceOutages.NONE),
                    problem -> run.search().namesMethod(step) ? Optional.of(run.solve(problem)) : Optional.empty());
        }
        List<Foresight> plans =
                Foresight.linear(desk, run.paths(), desk.foresightNeeded(), SolveResources.of(run.context()));
        TradingProblem problem = desk.problem(plans, MaintenanceOutages.NONE);
        TwoStageRun.Findings findings = run.solve(problem);
        double hidden = new DeliveryMeasures(findings.answer().solution().best().measures()).belowCurves();
        if (hidden > ROUNDING && !keptLinear && findings.status().isComplete()) {
            return onTruePhysics(run, desk, own -> problem, same -> Optional.of(findings));
        }
        return finish(run, desk, problem, plans, findings, result -> {
            if (hidden > ROUNDING) {
                result.warning(
                        "The linear model leaves out %s MWh that forced water makes at negative prices, so the objective is too high."
                                .formatted(Numbers.rounded(hidden, new MathContext(3))),
                        "Run the step to its end without 'linear' and 'saa'.");
            }
            if (!step.get(LINEAR) && !run.river().isLinear()) {
                result.warning(
                        "With 'saa' the orders are those of the linear model, so the units may not be able to deliver them.",
                        "Take out 'saa' for orders to send, or set 'linear: true' to accept that.");
            }
        });
    }

    /** Takes what poses the problem, and what gives it a start from the linear model. */
    private static StepResult onTruePhysics(
            TwoStageRun run,
            OrderDesk desk,
            Function<List<Foresight>, TradingProblem> pose,
            Function<TradingProblem, Optional<TwoStageRun.Findings>> start) {
        RunContext context = run.context();
        SlpSettings settings = SlpSettings.of(
                run.search()
                        .ownGap(run.step())
                        .map(gap -> Parameters.NONE.with(SlpSettings.GAP, gap))
                        .orElse(Parameters.NONE),
                run.river().watercourse());
        try (OrderSearch search = new OrderSearch(desk, run.paths(), settings, context)) {
            List<Foresight> plans = search.foresee();
            TradingProblem problem = pose.apply(plans);
            CurveCompletion completion = new CurveCompletion(desk, desk.river(), run.paths(), plans, context);
            OrderSearch.Result found = search.search(
                    problem,
                    completion,
                    start.apply(problem)
                            .map(linear -> linear.answer().solution().best().decision()),
                    run.step().get(TwoStageRun.COMPARE));
            TwoStageSolution solution = found.answer().solution();
            return run.report(
                    new TwoStageRun.Findings(
                            false, found.answer(), solution.status(), Optional.empty(), Optional.of(found.foresight())),
                    solution.best(),
                    result -> {
                        describe(
                                result,
                                desk,
                                problem,
                                found.orders(),
                                solution.best(),
                                found.answer(),
                                search.planner(found.orders()),
                                context.cancellation());
                        completion.addWarningsTo(result);
                        result.note(
                                "Each scenario's delivery is planned as 'shop' plans it, and the objective is what the orders earn on the true physics. The bound is that of foresight.");
                    });
        }
    }
}
