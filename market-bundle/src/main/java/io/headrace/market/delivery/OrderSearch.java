package io.headrace.market.delivery;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Area;
import io.headrace.api.model.Series;
import io.headrace.api.result.Status;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.api.task.Task;
import io.headrace.api.task.Workers;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.market.analysis.SolvedProblem;
import io.headrace.market.engine.EvaluatedDecision;
import io.headrace.market.engine.ExpectedValueProblem;
import io.headrace.market.engine.TwoStageOptions;
import io.headrace.market.engine.TwoStageSolution;
import io.headrace.market.orders.CurveCompletion;
import io.headrace.market.orders.DeliveryMeasures;
import io.headrace.market.orders.Foresight;
import io.headrace.market.orders.OrderDesk;
import io.headrace.market.orders.PlacedOrders;
import io.headrace.market.orders.StressDays;
import io.headrace.market.orders.TradingProblem;
import io.headrace.market.river.InfeasibilityDiagnosis;
import io.headrace.slp.SlpSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds orders that the units can deliver. It plans each scenario with foresight and fits orders to those plans. Then it
 * alternates between each scenario's plan against what the orders sell, and the orders given the plans. Orders count only as they
 * would be sent, and by what they earn on the true physics. Use an instance once, from one thread.
 */
public final class OrderSearch implements AutoCloseable {
    private static final int MOST_ROUNDS = 6;
    private static final int MOST_NAMED_PATHS = 5;

    /** A round must gain this share of the money that changes hands for another to follow. */
    private static final double WORTHWHILE = 2e-4;

    private static final SlpSettings ROUGH = new SlpSettings(2, 2, 5e-3, 20);

    private final OrderDesk desk;
    private final ScenarioTree paths;
    private final RunContext context;
    private final Workers<ScenarioPlans.Request, ScenarioPlans.Reply> workers;
    private final List<TwoStageSolution.BendersIteration> log = new ArrayList<>();
    private List<ScenarioPlans.PlannedScenario> ideal = List.of();

    /** Orders with each scenario's plan for them. */
    private record Trial(PlacedOrders orders, List<ScenarioPlans.PlannedScenario> plans, EvaluatedDecision worth) {
        List<Plan> starts() {
            return plans.stream().map(ScenarioPlans.PlannedScenario::plan).toList();
        }
    }

    /**
     * The end of the search.
     *
     * @param foresight each scenario's own optimum
     */
    public record Result(PlacedOrders orders, SolvedProblem answer, double[] foresight) {}

    public OrderSearch(OrderDesk desk, ScenarioTree paths, SlpSettings settings, RunContext context) {
        this.desk = desk;
        this.paths = paths;
        this.context = context;
        workers = context.executor()
                .start(new ScenarioPlans(
                        desk.river(), desk.area(), area(desk, Series.ZERO).imbalancePenalty(), settings));
    }

    private static Area area(OrderDesk desk, Series sold) {
        return desk.riverAfter(sold).watercourse().areas().get(desk.area());
    }

    /** Plans each scenario on its own. It throws an {@link InfeasibleException} for those that have no plan. */
    public List<Foresight> foresee() {
        context.progress("planning " + paths.scenarioCount() + " scenarios with foresight");
        List<ScenarioPlans.Reply> replies =
                run(paths.scenarioCount(), index -> new ScenarioPlans.Request(paths.scenario(index), null, null, 0));
        List<Breach> breaches = IntStream.range(0, replies.size())
                .filter(index -> replies.get(index).plan() == null)
                .limit(MOST_NAMED_PATHS)
                .boxed()
                .flatMap(index -> replies.get(index).breaches().stream()
                        .map(breach -> InfeasibilityDiagnosis.onPath(breach, paths.scenario(index))))
                .toList();
        if (!breaches.isEmpty()) {
            throw new InfeasibleException(breaches);
        }
        if (replies.stream().anyMatch(reply -> reply.plan() == null)) {
            throw new StepFailedException(
                    context.cancellation().isRequested()
                            ? "It was stopped before every scenario had a plan. Allow it more time, or set 'linear: true'."
                            : "The LP solver found no plan for some scenario, and no limit that is to blame. Look for numbers that are many orders of magnitude apart.");
        }
        ideal = replies.stream()
                .map(reply -> Objects.requireNonNull(reply.plan()))
                .toList();
        return described(ideal);
    }

    private List<Foresight> described(List<ScenarioPlans.PlannedScenario> plans) {
        return IntStream.range(0, plans.size())
                .mapToObj(index -> described(paths.scenario(index), plans.get(index)))
                .toList();
    }

    private Foresight described(Scenario path, ScenarioPlans.PlannedScenario plan) {
        return new Foresight(path, desk.prices(path), plan.delivered(), plan.waterValues(), plan.volumes());
    }

    /**
     * Searches, after {@link #foresee}.
     *
     * @param start orders to try beside those that fit the plans with foresight
     * @param compare whether to value the orders for the mean scenario too
     */
    public Result search(
            TradingProblem problem, CurveCompletion completion, Optional<double[]> start, boolean compare) {
        List<Plan> own = ideal.stream().map(ScenarioPlans.PlannedScenario::plan).toList();
        Function<JointOrders.Proposal, Optional<Trial>> attempt =
                proposal -> deliver(completion.complete(problem.book(), proposal.decision()), proposal.plans());
        Trial best = better(
                null,
                attempt.apply(new JointOrders.Proposal(
                        problem.fitted(desk, described(ideal), new double[0], context.solver()), own)));
        if (start.isPresent()) {
            best = better(best, attempt.apply(new JointOrders.Proposal(start.get(), own)));
        }
        JointOrders joint = new JointOrders(desk, problem, paths);
        double allowance = WORTHWHILE * mean(ideal, ScenarioPlans.PlannedScenario::turnover)
                + TwoStageSolution.noise(best.worth.objective());
        for (int round = 0;
                round < MOST_ROUNDS
                        && !context.cancellation().isRequested()
                        && best.worth.objective() < mean(ideal, ScenarioPlans.PlannedScenario::objective) - allowance;
                round++) {
            Trial before = best;
            boolean free = round == 0 && joint.isAffordable(true);
            best = better(
                    best,
                    (joint.isAffordable(false)
                                    ? joint.improve(best.starts(), free, allowance / 4, context)
                                    : refitted(problem, best, allowance))
                            .flatMap(attempt));
            if (best.worth.objective() - before.worth.objective() <= allowance) {
                break;
            }
        }
        Optional<PlacedOrders> deterministic = compare ? forTheMean(problem) : Optional.empty();
        Optional<Trial> imposed = deterministic.flatMap(orders -> deliver(orders, own));
        return result(best, deterministic, imposed);
    }

    /** Orders that fit the plans as they are, unless they would save next to no fees. */
    private Optional<JointOrders.Proposal> refitted(TradingProblem problem, Trial trial, double allowance) {
        List<Foresight> plans = described(trial.plans);
        PlacedOrders fitted =
                new PlacedOrders(problem.book(), problem.fitted(desk, plans, new double[0], context.solver()));
        return fees(trial.orders, plans) - fees(fitted, plans) > allowance
                ? Optional.of(new JointOrders.Proposal(fitted.decision(), trial.starts()))
                : Optional.empty();
    }

    private double fees(PlacedOrders orders, List<Foresight> plans) {
        return plans.stream()
                .mapToDouble(plan -> {
                    Series sold = orders.sold(plan.prices());
                    return plan.path().probability()
                            * desk.delivery()
                                    .steps()
                                    .mapToDouble(step -> desk.fee(plan.prices(), step)
                                            * Math.abs(plan.delivered().at(step) - sold.at(step)))
                                    .sum();
                })
                .sum();
    }

    private Optional<PlacedOrders> forTheMean(TradingProblem problem) {
        Scenario mean = ExpectedValueProblem.meanOf(paths);
        return context.cancellation().isRequested()
                ? Optional.empty()
                : Optional.ofNullable(run(1, index -> new ScenarioPlans.Request(mean, null, null, 0))
                                .get(0)
                                .plan())
                        .map(plan -> new PlacedOrders(
                                problem.book(),
                                problem.fitted(desk, List.of(described(mean, plan)), new double[0], context.solver())));
    }

    /** Empty if some scenario got no plan. A start that comes close to its scenario's own optimum is not searched from. */
    private Optional<Trial> deliver(PlacedOrders orders, List<Plan> starts) {
        List<Series> sold = paths.scenarios().stream()
                .map(path -> orders.sold(desk.prices(path)))
                .toList();
        List<ScenarioPlans.PlannedScenario> plans = run(
                        sold.size(),
                        index -> new ScenarioPlans.Request(
                                paths.scenario(index),
                                area(desk, sold.get(index)).position(),
                                starts.get(index),
                                ideal.get(index).objective()
                                        - WORTHWHILE / 2 * ideal.get(index).turnover()
                                        - TwoStageSolution.noise(
                                                ideal.get(index).objective())))
                .stream()
                .flatMap(reply -> Stream.ofNullable(reply.plan()))
                .toList();
        if (plans.size() < sold.size()) {
            return Optional.empty();
        }
        List<double[]> measures = IntStream.range(0, plans.size())
                .mapToObj(index -> plans.get(index).measures(sold.get(index)).values())
                .toList();
        return Optional.of(new Trial(
                orders,
                plans,
                new EvaluatedDecision(
                        orders.decision(),
                        mean(plans, ScenarioPlans.PlannedScenario::objective),
                        plans.stream()
                                .mapToDouble(ScenarioPlans.PlannedScenario::objective)
                                .toArray(),
                        IntStream.range(0, measures.get(0).length)
                                .mapToDouble(place -> mean(measures, each -> each[place]))
                                .toArray())));
    }

    /** Plans the delivery of some orders on other days than the scenarios, roughly, since only their MWh are asked for. */
    public StressDays.Planner planner(PlacedOrders orders) {
        return (river, days) -> {
            List<Series> sold = days.stream()
                    .map(day -> orders.sold(river.prices(desk.area(), day)))
                    .toList();
            try (Workers<ScenarioPlans.Request, ScenarioPlans.Reply> rough = context.executor()
                    .start(new ScenarioPlans(
                            river, desk.area(), area(desk, Series.ZERO).imbalancePenalty(), ROUGH))) {
                List<ScenarioPlans.Reply> replies = rough.run(IntStream.range(0, days.size())
                        .mapToObj(index -> new Task<>(
                                index,
                                new ScenarioPlans.Request(
                                        days.get(index),
                                        area(desk, sold.get(index)).position(),
                                        null,
                                        0)))
                        .toList());
                return IntStream.range(0, days.size())
                        .mapToObj(
                                index -> Optional.ofNullable(replies.get(index).plan())
                                        .map(plan -> plan.measures(sold.get(index))))
                        .toList();
            }
        };
    }

    private Trial better(@Nullable Trial known, Optional<Trial> tried) {
        Trial best = tried.filter(trial -> known == null || trial.worth.objective() > known.worth.objective())
                .orElse(known);
        if (best == null) {
            throw new StepFailedException("No plan was found that delivers the first orders.");
        }
        tried.ifPresent(trial -> {
            log.add(new TwoStageSolution.BendersIteration(
                    trial.worth.objective(), best.worth.objective(), bound(best), 0));
            context.progress(String.format(
                    Locale.ROOT,
                    "orders %d: %.2f on the true physics, against %.2f with foresight",
                    log.size(),
                    trial.worth.objective(),
                    mean(ideal, ScenarioPlans.PlannedScenario::objective)));
        });
        return best;
    }

    private double bound(Trial best) {
        return Math.max(best.worth.objective(), mean(ideal, ScenarioPlans.PlannedScenario::bound));
    }

    private Result result(Trial best, Optional<PlacedOrders> deterministic, Optional<Trial> imposed) {
        EvaluatedDecision worth = best.worth;
        TwoStageSolution solution = new TwoStageSolution(
                context.cancellation().reason().map(Status::of).orElse(Status.CONVERGED),
                TwoStageOptions.SolutionMethod.L_SHAPED,
                worth,
                bound(best),
                TwoStageSolution.stakeOf(new DeliveryMeasures(worth.measures()).earnings(), worth.objective()),
                Optional.empty(),
                List.of(imposed.map(Trial::worth)),
                List.copyOf(log));
        return new Result(
                best.orders,
                new SolvedProblem(paths, solution, deterministic.map(PlacedOrders::decision)),
                IntStream.range(0, ideal.size())
                        .mapToDouble(index -> Math.max(ideal.get(index).objective(), worth.totals()[index]))
                        .toArray());
    }

    private <T> double mean(List<T> byPath, ToDoubleFunction<T> amount) {
        return IntStream.range(0, byPath.size())
                .mapToDouble(index -> paths.scenario(index).probability() * amount.applyAsDouble(byPath.get(index)))
                .sum();
    }

    private List<ScenarioPlans.Reply> run(int count, IntFunction<ScenarioPlans.Request> request) {
        return workers.run(IntStream.range(0, count)
                .mapToObj(index -> new Task<>(index, request.apply(index)))
                .toList());
    }

    @Override
    public void close() {
        workers.close();
    }
}
