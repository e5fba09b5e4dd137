package io.headrace.market;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.plan.Orders;
import io.headrace.api.result.Money;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.market.analysis.SolvedProblem;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.engine.RecourseEvaluator;
import io.headrace.market.engine.SolveResources;
import io.headrace.market.exchange.ExchangeRules;
import io.headrace.market.orders.CurveCompletion;
import io.headrace.market.orders.DeliveryMeasures;
import io.headrace.market.orders.Foresight;
import io.headrace.market.orders.OrderCharts;
import io.headrace.market.orders.OrderDesk;
import io.headrace.market.orders.OrderKeys;
import io.headrace.market.orders.OrderSheets;
import io.headrace.market.orders.PlacedOrders;
import io.headrace.market.orders.StressDays;
import io.headrace.market.orders.TradingProblem;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A step that places orders. */
abstract class TradingStep extends TwoStageStep {
    TradingStep() {
        super("market earnings", 1e-6);
    }

    @Override
    public final List<Class<? extends Product>> makes() {
        return List.of(Orders.class);
    }

    static OrderDesk desk(TwoStageRun run) {
        String own = run.context().currency();
        String auctions = ExchangeRules.of(run.step()).terms().currency();
        if (!own.isEmpty() && !auctions.isEmpty() && !own.equalsIgnoreCase(auctions)) {
            throw new InvalidInputException(
                    run.step().locationOf(ExchangeRules.AUCTION),
                    "The auction takes this portfolio's orders in %s, and the study is in %s.".formatted(auctions, own),
                    "Give the study's prices, costs and water values in " + auctions + ".");
        }
        return new OrderDesk(
                run.river(),
                run.paths(),
                SaaKeys.settings(run.step()).isPresent() ? OrderKeys.withLevelsAroundTheMean(run.step()) : run.step());
    }

    /** Completes the decision of a search in the linear model, and reports it with what else the step has to say. */
    static StepResult finish(
            TwoStageRun run,
            OrderDesk desk,
            TradingProblem problem,
            List<Foresight> plans,
            TwoStageRun.Findings findings,
            Consumer<StepResult.Builder> remark) {
        SolveResources resources = SolveResources.of(run.context());
        SolvedProblem answer = findings.answer();
        EvaluatedDecision best = answer.solution().best();
        boolean refit = desk.isImbalanceFree() && !plans.isEmpty();
        CurveCompletion completion =
                new CurveCompletion(desk, problem.riverWith(best.decision()), answer.paths(), plans, run.context());
        PlacedOrders placed = completion.complete(
                problem.book(),
                refit ? problem.fitted(desk, plans, best.decision(), resources.solver()) : best.decision());
        EvaluatedDecision chosen =
                completion.keepsVolumes() && !refit && findings.saa().isEmpty()
                        ? best
                        : valued(problem, placed, answer.paths(), resources);
        return run.report(findings, chosen, result -> {
            describe(
                    result,
                    desk,
                    problem,
                    placed,
                    chosen,
                    answer,
                    StressDays.linear(problem, placed, resources.solver()),
                    resources.cancellation());
            completion.addWarningsTo(result);
            if (!completion.keepsVolumes()) {
                result.figure("rounding_loss", "Lost by rounding", best.objective() - chosen.objective(), Money.AMOUNT);
            }
            remark.accept(result);
        });
    }

    private static EvaluatedDecision valued(
            TradingProblem problem, PlacedOrders placed, ScenarioTree paths, SolveResources resources) {
        try (RecourseEvaluator evaluator = new RecourseEvaluator(problem.with(placed.book()), paths, resources)) {
            return evaluator.value(placed.decision(), false).orElseThrow();
        }
    }

    static void describe(
            StepResult.Builder result,
            OrderDesk desk,
            TradingProblem problem,
            PlacedOrders placed,
            EvaluatedDecision chosen,
            SolvedProblem answer,
            StressDays.Planner planner,
            Cancellation cancellation) {
        DeliveryMeasures measures = new DeliveryMeasures(chosen.measures());
        Optional<PlacedOrders> deterministic =
                answer.deterministic().map(decision -> new PlacedOrders(problem.book(), decision));
        OrderSheets sheets = new OrderSheets(desk, problem, answer.paths());
        sheets.addTo(result, placed, measures, deterministic);
        desk.handOver(result, placed);
        new OrderCharts(desk, problem, sheets, placed, answer.paths()).addTo(result, measures, deterministic);
        if (cancellation.isRequested()) {
            result.note("The step was stopped before it had tried the orders on days far from the forecast.");
        } else {
            StressDays.addTo(result, desk, placed, answer.paths(), planner);
        }
    }
}
