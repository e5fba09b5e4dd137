package io.headrace.slp;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.result.Status;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Commitment iterations, then close-in iterations, each linearised around the best plan so far (Støa, section 2.3).
 * A plan counts only by its value on true physics, and a step that disappoints shrinks the trust region, so the search
 * cannot oscillate. Use an instance once, from one thread.
 */
public final class SuccessiveLp {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;
    private static final int MOST_FIRST_ATTEMPTS = 8;
    private static final int MOST_CLOSE_IN_ITERATIONS = 50;
    private static final double SMALLEST_COMMITMENT_RADIUS = 0.02;
    private static final double FIRST_CLOSE_IN_RADIUS = 0.1;
    private static final double SMALLEST_CLOSE_IN_RADIUS = 1e-4;

    /** Close-in ends when a program promises less than this share of the money that changes hands. */
    private static final double CLOSE_ENOUGH = 1e-6;

    /** How long a search that is stopped may still work on its plan's water values. */
    private static final Duration TIME_FOR_WATER_VALUES = Duration.ofSeconds(1);

    private final PlanningProblem network;
    private final SlpSettings settings;
    private final Cancellation cancellation;
    private final Consumer<String> progress;
    private final LinearisedPrograms programs;
    private final TrialPlans trials;
    private final CommitmentSearch commitments;
    private final List<SlpIteration> log = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private boolean settled = true;

    public SuccessiveLp(
            PlanningProblem network, SlpSettings settings, WorkerContext context, Consumer<String> progress) {
        this.network = network;
        this.settings = settings;
        this.progress = progress;
        cancellation = context.cancellation();
        programs = new LinearisedPrograms(network);
        trials = new TrialPlans(network, programs, settings, context);
        commitments = new CommitmentSearch(network, programs, trials);
    }

    /**
     * The best plan that can be found.
     *
     * @throws InfeasibleException if no plan keeps every limit
     * @throws StepFailedException if it is cancelled before it has a plan
     */
    public SearchResult run() {
        TrialPlans.TrialPlan first = firstPlan();
        return network.isExact() ? exact(first) : improve(first.outcome());
    }

    /** As {@link #run}, but from a known plan, than which the result is no worse. One that misses a limit is not used. */
    public SearchResult runFrom(Plan start) {
        ReplayedPlan known = Replay.of(network, start);
        if (!known.isFeasible()) {
            return run();
        }
        if (!network.isExact()) {
            return improve(known);
        }
        SearchResult found = run();
        return found.objective() >= value(known)
                ? found
                : new SearchResult(found.status(), known, value(known), waterValues(known), found.log(), found.notes());
    }

    private SearchResult improve(ReplayedPlan first) {
        ReplayedPlan committed = commit(first);
        if (skipsCloseIn()) {
            notes.add("The problem is very large, so there were no close-in iterations. Set '"
                    + SlpSettings.CLOSE_IN_ITERATIONS + "' to get them.");
        }
        ReplayedPlan best = skipsCloseIn() ? committed : closeIn(committed);
        Status status =
                cancellation.reason().map(Status::of).orElse(settled ? Status.CONVERGED : Status.ITERATION_LIMIT);
        return new SearchResult(status, best, value(best), waterValues(best), List.copyOf(log), List.copyOf(notes));
    }

    private boolean skipsCloseIn() {
        return programs.isVeryLarge() && settings.closeInIterations() == null;
    }

    /** The heads of the first program are a guess, so it is tried again at those of the plan that came closest. */
    private TrialPlans.TrialPlan firstPlan() {
        LinearisationPoint reference = LinearisationPoint.atRest(network);
        List<Breach> breaches = List.of();
        for (int attempt = 0; attempt < (network.isExact() ? 1 : MOST_FIRST_ATTEMPTS); attempt++) {
            LinearisationPoint around = reference;
            Optional<TrialPlans.TrialPlan> trial =
                    commitments.around(attempt == 0 ? commitments.firstGuess() : around, UNLIMITED);
            if (trial.isPresent()) {
                // There is no plan at all without this correction.
                ReplayedPlan outcome = trials.corrected(trial.get(), Cancellation.NEVER);
                record(
                        network.isExact() ? SlpIteration.Phase.EXACT : SlpIteration.Phase.COMMITMENT,
                        trial.get(),
                        outcome,
                        UNLIMITED,
                        outcome.isFeasible());
                if (outcome.isFeasible()) {
                    return new TrialPlans.TrialPlan(trial.get().solution(), outcome);
                }
                breaches = outcome.breaches();
                reference = LinearisationPoint.of(outcome);
            } else {
                TrialPlans.TrialPlan closest = trials.withFreeCommitment(() -> programs.elastic(around))
                        .orElseThrow(this::noPlan);
                List<Breach> missed =
                        closest.solution().program().breaches(closest.solution().values());
                if (missed.equals(breaches)) {
                    break;
                }
                breaches = missed;
                reference = LinearisationPoint.of(closest.outcome());
            }
        }
        throw breaches.isEmpty() || cancellation.isRequested() ? noPlan() : new InfeasibleException(breaches);
    }

    private StepFailedException noPlan() {
        return new StepFailedException(
                cancellation
                        .reason()
                        .map(reason -> reason == Cancellation.Reason.TIME_LIMIT
                                ? "The time limit came before any plan was found. Raise 'time_limit'."
                                : "The run was stopped before any plan was found.")
                        .orElse(
                                "The LP solver found no plan, and no limit that is to blame. Look for numbers that are many orders of magnitude apart."));
    }

    private SearchResult exact(TrialPlans.TrialPlan trial) {
        ProgramSolution solution = trial.solution();
        double value = value(trial.outcome());
        if (!solution.proved()) {
            notes.add("The search ended before it had proved this plan the best. No plan earns more than "
                    + Numbers.brief(solution.bound() - value) + " above it.");
        }
        Status status = solution.proved()
                ? Status.OPTIMAL
                : cancellation.reason().map(Status::of).orElse(Status.ITERATION_LIMIT);
        return new SearchResult(
                status,
                trial.outcome(),
                value,
                solution.program().waterValues(solution.duals()),
                List.copyOf(log),
                List.copyOf(notes));
    }

    private ReplayedPlan commit(ReplayedPlan first) {
        ReplayedPlan best = first;
        double radius = UNLIMITED;
        for (int iteration = 1; iteration < settings.commitmentIterations(); iteration++) {
            Optional<TrialPlans.TrialPlan> trial = commitments.around(LinearisationPoint.of(best), radius);
            if (trial.isEmpty()) {
                return best;
            }
            ReplayedPlan candidate = trials.corrected(trial.get(), cancellation);
            double promised = trial.get().solution().objective() - value(best);
            double gained = gain(candidate, best);
            record(SlpIteration.Phase.COMMITMENT, trial.get(), candidate, radius, gained > 0);
            if (gained < 0.25 * promised) {
                radius = 0.5
                        * Math.min(radius, programs.distance(best, trial.get().outcome()));
            }
            best = gained > 0 ? candidate : best;
            if (promised
                            <= settings.allowance(trial.get().solution().turnover())
                                    + CLOSE_ENOUGH * trial.get().solution().turnover()
                                    + noise(best)
                    || radius < SMALLEST_COMMITMENT_RADIUS) {
                return best;
            }
        }
        unsettled(SlpSettings.COMMITMENT_ITERATIONS);
        return best;
    }

    private ReplayedPlan closeIn(ReplayedPlan committed) {
        ReplayedPlan best = committed;
        double radius = FIRST_CLOSE_IN_RADIUS;
        int most = Objects.requireNonNullElse(settings.closeInIterations(), MOST_CLOSE_IN_ITERATIONS);
        for (int iteration = 0; iteration < most; iteration++) {
            LinearisationPoint reference = LinearisationPoint.of(best);
            double reach = radius;
            double worth = trials.worthAsPower(best);
            Optional<TrialPlans.TrialPlan> trial = trials.withFixedCommitment(
                    () -> programs.closeInSpillingLate(reference, reach, worth), cancellation);
            if (trial.isEmpty()) {
                return best;
            }
            ReplayedPlan candidate = trials.corrected(trial.get(), cancellation);
            double promised = trial.get().solution().objective() - value(best);
            double gained = gain(candidate, best);
            record(SlpIteration.Phase.CLOSE_IN, trial.get(), candidate, radius, gained > 0);
            radius *= gained < 0.25 * promised ? 0.3 : gained > 0.75 * promised ? 1.5 : 1;
            best = gained > 0 ? candidate : best;
            if (promised <= CLOSE_ENOUGH * trial.get().solution().turnover() + noise(best)
                    || radius < SMALLEST_CLOSE_IN_RADIUS) {
                return best;
            }
        }
        unsettled(SlpSettings.CLOSE_IN_ITERATIONS);
        return best;
    }

    /** From a program without a trust region, whose bounds would otherwise take their share of the duals. */
    private double[][] waterValues(ReplayedPlan best) {
        Optional<ProgramSolution> earlier = commitments.unconfined();
        Cancellation patience = earlier.isPresent() ? cancellation.after(TIME_FOR_WATER_VALUES) : Cancellation.NEVER;
        Optional<ProgramSolution> priced = earlier.filter(solution -> programs.isVeryLarge())
                .or(() -> trials.withFixedCommitment(
                                () -> programs.closeIn(LinearisationPoint.of(best), UNLIMITED), patience)
                        .map(TrialPlans.TrialPlan::solution));
        if (priced.isEmpty() && patience.isRequested()) {
            notes.add(
                    "The water values are those of an earlier iteration, since there was no time to find the plan's own.");
            priced = earlier;
        }
        if (priced.isPresent()) {
            return priced.get().program().waterValues(priced.get().duals());
        }
        notes.add("The plan meets some limit so narrowly that no marginal water values could be found.");
        double[][] unknown = new double[network.reservoirs()][network.nodes()];
        Arrays.stream(unknown).forEach(row -> Arrays.fill(row, Double.NaN));
        return unknown;
    }

    private double value(ReplayedPlan outcome) {
        return outcome.objective();
    }

    private double gain(ReplayedPlan candidate, ReplayedPlan best) {
        return candidate.isFeasible() ? value(candidate) - value(best) : Double.NEGATIVE_INFINITY;
    }

    private double noise(ReplayedPlan best) {
        return 1e-10 * Math.abs(value(best)) + 1e-7;
    }

    private void unsettled(Parameter<?> limit) {
        settled = false;
        notes.add("The plan had not settled when '" + limit + "' ran out.");
    }

    private void record(
            SlpIteration.Phase phase,
            TrialPlans.TrialPlan trial,
            ReplayedPlan candidate,
            double radius,
            boolean accepted) {
        log.add(new SlpIteration(
                phase,
                trial.solution().objective(),
                candidate.isFeasible() ? value(candidate) : Double.NaN,
                radius,
                accepted));
        progress.accept(String.format(
                Locale.ROOT,
                "iteration %d (%s): linear %.2f, true %s%s",
                log.size(),
                phase,
                trial.solution().objective(),
                candidate.isFeasible() ? String.format(Locale.ROOT, "%.2f", value(candidate)) : "outside the limits",
                accepted ? "" : ", not kept"));
    }
}
