package io.headrace.slp;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Status;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.network.ImposedFlows;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.network.NonAnticipativity;
import io.headrace.hydraulics.network.PathEndValues;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Plan;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The searches of a problem's separate rivers, as tasks. Each river's first plan is a task, and the rest of its search another. */
record RiverWork(
        TimeGrid time,
        List<Watercourse> rivers,
        ScenarioTree tree,
        PathEndValues endValues,
        NonAnticipativity decisions,
        SlpSettings settings)
        implements Work<RiverWork.RiverTask, RiverWork.RiverOutcome> {
    /** Begins a river's search, from a plan if it has one, or else finishes it. */
    record RiverTask(int river, boolean finishing, @Nullable Plan start) implements Serializable {}

    /** A search that has begun, or finished, or that cannot keep some limits. */
    record RiverOutcome(List<Breach> breaches, @Nullable RiverPlan plan) implements Serializable {}

    /**
     * The parts of a {@link SearchResult} that can travel.
     *
     * @param shortfall the money between the plan and its bound, or NaN
     */
    record RiverPlan(
            Status status,
            Plan plan,
            double objective,
            double shortfall,
            PlanPrices prices,
            List<SlpIteration> log,
            List<String> notes)
            implements Serializable {}

    PlanningProblem network(int river) {
        return new PlanningProblem(
                time, rivers.get(river), tree, endValues, decisions, MeanCvar.NEUTRAL, ImposedFlows.NOTHING);
    }

    @Override
    public Worker<RiverTask, RiverOutcome> start(WorkerContext context) {
        Map<Integer, RiverSearch> searches = new HashMap<>();
        return task -> {
            if (task.finishing()) {
                SearchResult found =
                        Objects.requireNonNull(searches.remove(task.river())).finish();
                return new RiverOutcome(
                        List.of(),
                        new RiverPlan(
                                found.status(),
                                found.outcome().plan(),
                                found.objective(),
                                found.bound().orElse(Double.NaN) - found.objective(),
                                found.prices(),
                                found.log(),
                                found.notes()));
            }
            try {
                RiverSearch search = new RiverSearch(network(task.river()), settings, context, line -> {});
                search.begin(Optional.ofNullable(task.start()));
                searches.put(task.river(), search);
                return new RiverOutcome(List.of(), null);
            } catch (InfeasibleException e) {
                return new RiverOutcome(e.breaches(), null);
            }
        };
    }
}
