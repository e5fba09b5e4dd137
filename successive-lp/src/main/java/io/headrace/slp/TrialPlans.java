package io.headrace.slp;

import io.headrace.api.control.Cancellation;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Turns programs into plans that hold on true physics. */
final class TrialPlans {
    private static final int MOST_CORRECTIONS = 8;
    private static final double MENDING_RADIUS = 0.1;

    private final PlanningProblem network;
    private final LinearisedPrograms programs;
    private final SlpSettings settings;
    private final WorkerContext context;
    private boolean settled;

    /** A solution with its plan replayed. */
    record TrialPlan(ProgramSolution solution, ReplayedPlan outcome) {}

    TrialPlans(PlanningProblem network, LinearisedPrograms programs, SlpSettings settings, WorkerContext context) {
        this.network = network;
        this.programs = programs;
        this.settings = settings;
        this.context = context;
    }

    /** The best plan of a program whose choices are free. */
    Optional<TrialPlan> withFreeCommitment(Supplier<LinearisedProgram> writer, SearchEffort effort) {
        return onTheCurves(writer, context.cancellation(), solver -> {
            Optional<ProgramSolution> found = solver.withBestChoices(settings, effort, context.cancellation());
            settled = solver.isSettled();
            return found;
        });
    }

    /** Whether the last such program gave no plan because the best so far is good enough. */
    boolean isSettled() {
        return settled;
    }

    /** The best plan of a program whose choices stay as they are. */
    Optional<TrialPlan> withFixedCommitment(Supplier<LinearisedProgram> writer, Cancellation cancellation) {
        return onTheCurves(writer, cancellation, solver -> solver.withPresentChoices(cancellation));
    }

    /** Solves a program for its numbers, and makes no plan of it. */
    <S> Optional<S> solve(
            Supplier<LinearisedProgram> writer,
            Cancellation cancellation,
            Function<ProgramSolver, Optional<S>> method) {
        // A large program takes seconds to write.
        if (cancellation.isRequested()) {
            return Optional.empty();
        }
        try (ProgramSolver solver = new ProgramSolver(writer.get(), context.solver())) {
            return method.apply(solver);
        }
    }

    private Optional<TrialPlan> onTheCurves(
            Supplier<LinearisedProgram> writer,
            Cancellation cancellation,
            Function<ProgramSolver, Optional<ProgramSolution>> method) {
        Optional<TrialPlan> earlier = Optional.empty();
        while (true) {
            Optional<ProgramSolution> solved = solve(writer, cancellation, method);
            if (solved.isEmpty()) {
                return earlier.filter(trial ->
                        context.cancellation().isRequested() && trial.outcome().isFeasible());
            }
            ProgramSolution solution = solved.get();
            ReplayedPlan outcome = Replay.of(network, solution.program().plan(solution.values()));
            boolean losesNothing = network.isExact()
                    && outcome.isFeasible()
                    && outcome.objective() >= solution.objective() - 1e-11 * Math.abs(solution.objective());
            if (losesNothing
                    || !(programs.crests().learnFrom(outcome)
                            || programs.orderSegments(solution.program(), solution.values()))) {
                return Optional.of(new TrialPlan(solution, outcome));
            }
            earlier = Optional.of(new TrialPlan(solution.unproved(), outcome));
        }
    }

    /**
     * Moves a plan as little as possible until it keeps its limits at the heads that it really has, and misses no
     * soft limit by more than its program meant to.
     *
     * @return the corrected plan, or the nearest to that if its commitment does not allow one
     */
    ReplayedPlan corrected(TrialPlan trial, Cancellation cancellation) {
        TrialPlan latest = trial;
        ReplayedPlan best = trial.outcome();
        double worth = worthOfFlow(trial);
        for (int round = 0; round < MOST_CORRECTIONS && isAstray(latest); round++) {
            LinearisationPoint reference = LinearisationPoint.of(latest.outcome());
            Optional<TrialPlan> next = withFixedCommitment(() -> programs.correction(reference, worth), cancellation);
            if (next.isEmpty()) {
                break;
            }
            latest = next.get();
            ReplayedPlan outcome = latest.outcome();
            best = !best.isFeasible() || (outcome.isFeasible() && outcome.objective() > best.objective())
                    ? outcome
                    : best;
        }
        return best;
    }

    /**
     * As {@link #corrected}, for a new commitment. Its points were fitted to the old heads, so it misses some limits as a
     * rule. Except on one long path, one close-in step mends that at less cost than a correction, and earns as well.
     */
    ReplayedPlan closedIn(TrialPlan trial, Cancellation cancellation) {
        ReplayedPlan outcome = trial.outcome();
        Optional<ReplayedPlan> near = outcome.isFeasible()
                        || !network.watercourse().tunnels().isEmpty()
                        || network.isExact()
                        || (programs.isLarge() && network.tree().scenarioCount() == 1)
                ? Optional.empty()
                : closeInStep(outcome, MENDING_RADIUS, cancellation)
                        .map(next -> corrected(next, cancellation))
                        .filter(ReplayedPlan::isFeasible);
        return near.orElseGet(() -> corrected(trial, cancellation));
    }

    /** A plan that was made for another problem, moved as far as it takes to keep this one's limits, if its commitment allows. */
    ReplayedPlan mended(ReplayedPlan outcome, Cancellation cancellation) {
        return closeInStep(outcome, Double.POSITIVE_INFINITY, cancellation)
                .map(next -> closedIn(next, cancellation))
                .orElse(outcome);
    }

    Optional<TrialPlan> closeInStep(ReplayedPlan from, double radius, Cancellation cancellation) {
        return withFixedCommitment(
                () -> programs.closeInSpillingLate(LinearisationPoint.of(from), radius, worthAsPower(from)),
                cancellation);
    }

    private boolean isAstray(TrialPlan trial) {
        double meant = trial.solution().program().penalties(trial.solution().values());
        return !trial.outcome().isFeasible()
                || (!network.isExact() && trial.outcome().expected(Account.PENALTIES) > meant * (1 + 1e-6) + 1e-6);
    }

    /** Roughly the most that 1 m3/s can earn or cost in an hour: its worth as stored water, or as power. */
    private double worthOfFlow(TrialPlan trial) {
        double stored = Arrays.stream(
                        trial.solution().program().waterValues(trial.solution().duals()))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        return 1 + worthAsPower(trial.outcome()) + stored * TimeGrid.MM3_PER_M3S_HOUR;
    }

    /** The most that 1 m3/s earns or costs in an hour in any plant of a plan. */
    private double worthAsPower(ReplayedPlan outcome) {
        double sold = 0;
        for (int plant = 0; plant < network.plants(); plant++) {
            int area = network.watercourse().areaIndex(network.plant(plant).area());
            for (int node = 0; network.forecast().trades(area) && node < network.nodes(); node++) {
                double flow = outcome.plan().flows()[network.ways().ofPlant(plant)][node];
                sold = Math.max(
                        sold,
                        flow > 0
                                ? Math.abs(network.forecast().price(area, node) * outcome.powers()[plant][node]) / flow
                                : 0);
            }
        }
        return sold;
    }
}
