package io.headrace.slp;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Watercourse;
import io.headrace.api.step.RunContext;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The search for a plan. Rivers that nothing couples are searched apart, on the run's threads if the context is a
 * {@link RunContext}, with the same result on any number of them. Use an instance once, from one thread.
 */
public final class SuccessiveLp {
    private final PlanningProblem network;
    private final SlpSettings settings;
    private final WorkerContext context;
    private final Consumer<String> progress;

    public SuccessiveLp(
            PlanningProblem network, SlpSettings settings, WorkerContext context, Consumer<String> progress) {
        this.network = network;
        this.settings = settings;
        this.context = context;
        this.progress = progress;
    }

    /**
     * The best plan that can be found.
     *
     * @throws InfeasibleException if no plan keeps every limit
     * @throws StepFailedException if it is cancelled before it has a plan
     */
    public SearchResult run() {
        return search(network.basins().gated().isEmpty() ? Optional.empty() : withOpenGates());
    }

    /**
     * As {@link #run}, but from a known plan. If that keeps the limits, the result is no worse. If not, its commitment
     * is the start, as long as some flows can keep the limits with it.
     */
    public SearchResult runFrom(Plan start) {
        return search(Optional.of(start));
    }

    /**
     * One program around a plan, for a caller that joins it with others. What it gives must be searched from, to hold on true physics.
     *
     * @param free whether units may start and stop otherwise than in the plan
     */
    public static HydroProgram programAround(ReplayedPlan plan, boolean free) {
        LinearisedPrograms programs = new LinearisedPrograms(plan.network());
        LinearisationPoint reference = LinearisationPoint.of(plan);
        return (free
                        ? programs.commitment(reference, Double.POSITIVE_INFINITY, LinearisedPrograms.Offers.ALL)
                        : programs.closeIn(reference, Double.POSITIVE_INFINITY))
                .program();
    }

    /** A program keeps the direction of the flow through a gate, so the directions are first found with the gates held open. */
    private Optional<Plan> withOpenGates() {
        Watercourse whole = network.watercourse();
        PlanningProblem open = network.with(whole.toBuilder()
                .tunnels(whole.tunnels().stream()
                        .map(tunnel -> tunnel.toBuilder().gate(null).build())
                        .toList())
                .build());
        try {
            Plan plan = new SuccessiveLp(open, settings, context, progress)
                    .run()
                    .outcome()
                    .plan();
            progress.accept("there is a plan with open gates; setting them");
            return Optional.of(new Plan(
                    plan.flows(),
                    plan.unitFlows(),
                    plan.thermal(),
                    plan.transfers(),
                    plan.trades(),
                    Plan.idle(network).openings()));
        } catch (InfeasibleException e) {
            return Optional.empty();
        }
    }

    private SearchResult search(Optional<Plan> start) {
        List<Watercourse> rivers = SeparateRivers.of(network);
        if (rivers.size() > 1) {
            return new SeparateSearches(network, rivers, settings, progress).run(start, context);
        }
        RiverSearch search = new RiverSearch(network, settings, context, progress);
        search.begin(start);
        return search.finish();
    }
}
