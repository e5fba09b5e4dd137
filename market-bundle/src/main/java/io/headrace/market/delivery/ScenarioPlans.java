package io.headrace.market.delivery;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.market.orders.DeliveryMeasures;
import io.headrace.market.river.SecondStageRiver;
import io.headrace.slp.SearchResult;
import io.headrace.slp.SlpSettings;
import io.headrace.slp.SuccessiveLp;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Each scenario's plan on the true physics, as work. */
record ScenarioPlans(SecondStageRiver river, int area, Series penalty, SlpSettings settings)
        implements Work<ScenarioPlans.Request, ScenarioPlans.Reply> {
    /**
     * One scenario to plan.
     *
     * @param position the area's MW by step, or null for the river's own
     * @param enough a start that earns this much is kept as it is
     */
    record Request(
            Scenario path,
            @Nullable Series position,
            @Nullable Plan start,
            double enough) implements Serializable {}

    /** A plan, or else the limits that none can keep, if they are known. */
    record Reply(@Nullable PlannedScenario plan, List<Breach> breaches) implements Serializable {}

    /**
     * A plan with what it comes to.
     *
     * @param bound the most that any plan earns at its heads
     * @param delivered the area's net MW
     * @param waterValues empty for a start that was kept
     */
    record PlannedScenario(
            Plan plan,
            double objective,
            double bound,
            double turnover,
            double endValue,
            double fees,
            Series delivered,
            double[][] waterValues,
            double[][] volumes)
            implements Serializable {
        DeliveryMeasures measures(Series sold) {
            return DeliveryMeasures.of(objective, endValue, fees, 0, sold, delivered::at);
        }
    }

    @Override
    public boolean isStateless() {
        return true;
    }

    @Override
    public Worker<Request, Reply> start(WorkerContext context) {
        return request -> {
            Series position = request.position;
            Plan start = request.start;
            PlanningProblem network = (position == null
                            ? river
                            : river.withArea(area, own -> own.position(position).imbalancePenalty(penalty)))
                    .network(request.path);
            Optional<ReplayedPlan> kept = Optional.ofNullable(start)
                    .map(plan -> Replay.of(network, plan))
                    .filter(known -> known.isFeasible()
                            && (known.objective() >= request.enough
                                    || context.cancellation().isRequested()));
            if (kept.isPresent()) {
                return reply(kept.get(), kept.get().objective(), new double[0][]);
            }
            try {
                SuccessiveLp method = new SuccessiveLp(network, settings, context, line -> {});
                SearchResult found = start == null ? method.run() : method.runFrom(start);
                return reply(found.outcome(), found.bound().orElse(found.objective()), found.waterValues());
            } catch (InfeasibleException e) {
                return new Reply(null, e.breaches());
            } catch (StepFailedException e) {

                return new Reply(null, List.of());
            }
        };
    }

    private Reply reply(ReplayedPlan outcome, double bound, double[][] waterValues) {
        return new Reply(
                new PlannedScenario(
                        outcome.plan(),
                        outcome.objective(),
                        bound,
                        outcome.turnover(),
                        outcome.expected(Account.END_VALUE),
                        outcome.expected(Account.IMBALANCE),
                        Series.of(outcome.netSales()[area]),
                        waterValues,
                        outcome.volumes()),
                List.of());
    }
}
