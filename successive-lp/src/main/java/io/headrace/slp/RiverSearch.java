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
import io.headrace.hydraulics.program.MarginalValues;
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
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * Commitment iterations, then close-in iterations, each linearised around the best plan so far (Støa, section 2.3).
 * A plan counts only by its value on true physics, and a step that disappoints shrinks the trust region, so the search
 * cannot oscillate. Use an instance once, from one thread.
 */
final class RiverSearch {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;
    private static final int MOST_FIRST_ATTEMPTS = 8;
    private static final int MOST_CLOSE_IN_ITERATIONS = 50;
    private static final double SMALLEST_COMMITMENT_RADIUS = 0.02;

    /** A search that settles so many times its allowed gap from its bound is followed by one sweep. */
    private static final double WIDE_GAP = 5;

    private static final double FIRST_CLOSE_IN_RADIUS = 0.1;
    private static final double SMALLEST_CLOSE_IN_RADIUS = 1e-4;

    /** Close-in ends when a program promises less than this share of the money that changes hands. */
    private static final double CLOSE_ENOUGH = 1e-6;

    /** The number of decisions above which a problem is long. */
    private static final double LONG = 200;

    /** Or when it promises no more than so many times that, and earns less than it. */
    private static final double STALLED = 10;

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
    private final boolean lightly;
    private boolean settled = true;
    private Optional<ReplayedPlan> given = Optional.empty();
    private Optional<TrialPlans.TrialPlan> first = Optional.empty();

    RiverSearch(PlanningProblem network, SlpSettings settings, WorkerContext context, Consumer<String> progress) {
        this.network = network;
        this.settings = settings;
        this.progress = progress;
        cancellation = context.cancellation();
        programs = new LinearisedPrograms(network);
        trials = new TrialPlans(network, programs, settings, context);
        lightly = SharedReserves.callForALightSearch(network, settings);
        commitments = new CommitmentSearch(network, programs, trials, lightly, cancellation);
        if (lightly) {
            notes.add("Many plants share its reserves, so the plan was searched lightly. A 'node_limit' above "
                    + SlpSettings.NODES_WITH_UNITS + " takes several times as long, and may earn a little more.");
        }
    }

    /** Finds a first plan: a given one if that can be made to keep the limits. */
    void begin(Optional<Plan> start) {
        Optional<ReplayedPlan> known = start.map(plan -> Replay.of(network, plan));
        given = known.map(outcome ->
                        outcome.isFeasible() || network.isExact() ? outcome : trials.mended(outcome, cancellation))
                .filter(ReplayedPlan::isFeasible);
        if (!network.isExact()) {
            given.ifPresent(plan -> log.add(
                    new SlpIteration(SlpIteration.Phase.COMMITMENT, value(plan), value(plan), UNLIMITED, true)));
            if (start.isPresent() && given.isEmpty()) {
                notes.add(
                        "No flows keep every limit with the units of the plan to start from, so the search began afresh.");
            }
        }
        first = given.isPresent() && !network.isExact() ? Optional.empty() : Optional.of(firstPlan());
    }

    /** The best plan that can be found after {@link #begin}. */
    SearchResult finish() {
        if (first.isEmpty()) {
            return improveGiven(given.orElseThrow());
        }
        if (!network.isExact()) {
            return result(closeIn(commit(first.get().outcome())), OptionalDouble.empty());
        }
        SearchResult found = exact(first.get());
        return given.filter(known -> value(known) > found.objective())
                .map(known -> new SearchResult(
                        found.status(), known, value(known), prices(known), found.log(), found.notes()))
                .orElse(found);
    }

    /** A commitment that is still within the gap is kept, which spares the search and the control room a change. */
    private SearchResult improveGiven(ReplayedPlan known) {
        ReplayedPlan near = closeIn(known);
        OptionalDouble bound = bound(near);
        if (bound.isPresent() && bound.getAsDouble() - value(near) <= settings.allowance(near.turnover())) {
            return result(near, bound);
        }
        ReplayedPlan committed = commit(near);
        return value(committed) > value(near)
                ? result(closeIn(committed), OptionalDouble.empty())
                : result(near, bound);
    }

    private OptionalDouble bound(ReplayedPlan plan) {
        return network.hasUnits()
                ? commitments.bound(plan, NeighbourhoodSearch.AMBITION * settings.allowance(plan.turnover()))
                : OptionalDouble.empty();
    }

    private SearchResult result(ReplayedPlan best, OptionalDouble knownBound) {
        PlanPrices prices = prices(best);
        OptionalDouble bound = knownBound.isPresent() ? knownBound : bound(best);
        if (network.hasUnits() && bound.isEmpty()) {
            notes.add(
                    cancellation.isRequested()
                            ? "There is no bound, since the run was stopped first."
                            : "The plan meets some limit so narrowly that no bound could be found.");
        }
        programs.plantsWithManyCombinations()
                .forEach(
                        plant -> notes.add(
                                "Plant '" + network.plant(plant).name()
                                        + "' has too many sets of running units for all to be weighed, so the bound holds only for those that were."));
        Status status =
                cancellation.reason().map(Status::of).orElse(settled ? Status.CONVERGED : Status.ITERATION_LIMIT);
        return new SearchResult(status, best, value(best), prices, List.copyOf(log), List.copyOf(notes), bound);
    }

    /** The heads of the first program are a guess, so it is tried again at those of the plan that came closest. */
    private TrialPlans.TrialPlan firstPlan() {
        LinearisationPoint reference = LinearisationPoint.atRest(network);
        List<Breach> breaches = List.of();
        for (int attempt = 0; attempt < (network.isExact() ? 1 : MOST_FIRST_ATTEMPTS); attempt++) {
            LinearisationPoint around = reference;
            Optional<TrialPlans.TrialPlan> trial =
                    commitments.around(attempt == 0 ? commitments.firstGuess() : around, UNLIMITED, SearchEffort.USUAL);
            if (trial.isPresent()) {
                // There is no plan at all without this correction.
                ReplayedPlan outcome = trials.closedIn(trial.get(), Cancellation.NEVER);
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
                TrialPlans.TrialPlan closest = closest(around);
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

    /** Whole choices take a search, which is needed only if they are what stands in the way. */
    private TrialPlans.TrialPlan closest(LinearisationPoint reference) {
        return Optional.of(network)
                .filter(PlanningProblem::hasUnits)
                .flatMap(
                        units -> trials.withFreeCommitment(() -> programs.elastic(reference, true), SearchEffort.USUAL))
                .filter(blend -> !blend.solution()
                        .program()
                        .breaches(blend.solution().values())
                        .isEmpty())
                .or(() -> trials.withFreeCommitment(() -> programs.elastic(reference, false), SearchEffort.USUAL))
                .orElseThrow(this::noPlan);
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
                status, trial.outcome(), value, solution.planPrices(), List.copyOf(log), List.copyOf(notes));
    }

    private ReplayedPlan commit(ReplayedPlan start) {
        ReplayedPlan best = start;
        SearchEffort effort = SearchEffort.within(log.get(log.size() - 1).linearValue() - value(start));
        double radius = UNLIMITED;
        boolean swept = false;
        for (int iteration = 1; iteration < settings.commitmentIterations(); iteration++) {
            Optional<TrialPlans.TrialPlan> trial =
                    commitments.around(LinearisationPoint.of(best), radius, effort.toBeat(value(best)));
            if (trial.isEmpty()) {
                return best;
            }
            ProgramSolution solution = trial.get().solution();
            ReplayedPlan candidate = trials.closedIn(trial.get(), cancellation);
            double promised = solution.objective() - value(best);
            double gained = gain(candidate, best);
            record(SlpIteration.Phase.COMMITMENT, trial.get(), candidate, radius, gained > 0);
            double searched = radius;
            if (gained < 0.25 * promised) {
                radius = 0.5
                        * Math.min(radius, programs.distance(best, trial.get().outcome()));
            }
            best = gained > 0 ? candidate : best;
            effort = SearchEffort.within(candidate.isFeasible() ? promised - gained : 0);
            if (lightly && gained < SharedReserves.WORTHWHILE * (solution.bound() - value(best))) {
                return best;
            }
            double allowance = settings.allowance(solution.turnover());
            boolean ended = promised
                            <= NeighbourhoodSearch.AMBITION * allowance
                                    + CLOSE_ENOUGH * solution.turnover()
                                    + noise(best)
                    || radius < SMALLEST_COMMITMENT_RADIUS;
            if (ended
                    && (swept
                            || solution.proved()
                            || solution.bound() - solution.objective() <= WIDE_GAP * allowance)) {
                return best;
            }
            if (ended) {
                swept = true;
                effort =
                        SearchEffort.SWEEP; // The trust region is left out where it guards against much less than is at
                // stake.
                radius = promised - gained < 0.25 * (solution.bound() - solution.objective()) ? UNLIMITED : searched;
            }
        }
        unsettled(SlpSettings.COMMITMENT_ITERATIONS);
        return best;
    }

    private ReplayedPlan closeIn(ReplayedPlan committed) {
        ReplayedPlan best = committed;
        double radius = FIRST_CLOSE_IN_RADIUS * (lightly ? SharedReserves.SHARE_OF_RADIUS : 1);

        int most = Objects.requireNonNullElse(settings.closeInIterations(), MOST_CLOSE_IN_ITERATIONS);
        for (int iteration = 0; iteration < most; iteration++) {
            Optional<TrialPlans.TrialPlan> trial = trials.closeInStep(best, radius, cancellation);
            if (trial.isEmpty()) {
                return best;
            }
            ReplayedPlan candidate = trials.corrected(trial.get(), cancellation);
            double promised = trial.get().solution().objective() - value(best);
            double gained = gain(candidate, best);
            record(SlpIteration.Phase.CLOSE_IN, trial.get(), candidate, radius, gained > 0);
            radius *= gained < 0.25 * promised ? 0.3 : gained > 0.75 * promised ? 1.5 : 1;
            best = gained > 0 ? candidate : best;
            double slight = closeEnough() * trial.get().solution().turnover() + noise(best);
            // Where power is not concave in the flow, a program keeps promising a little that no plan can earn.

            if (Math.max(promised, gained) <= slight
                    || (gained <= slight && promised <= STALLED * slight)
                    || radius < SMALLEST_CLOSE_IN_RADIUS) {
                return best;
            }
        }
        unsettled(SlpSettings.CLOSE_IN_ITERATIONS);
        return best;
    }

    /** In a long problem an iteration takes seconds, so it must earn up to ten times as much, or a hundred where the bound is far anyway. */
    private double closeEnough() {
        return CLOSE_ENOUGH
                * (lightly
                        ? SharedReserves.COARSENESS
                        : Math.max(1, Math.min(10, network.decisions().size() / LONG)));
    }

    /** From a program without a trust region, whose bounds would otherwise take their share of the duals. */
    private PlanPrices prices(ReplayedPlan best) {
        Optional<ProgramSolution> earlier = commitments.unconfined();
        Cancellation patience = earlier.isPresent() ? cancellation.after(TIME_FOR_WATER_VALUES) : Cancellation.NEVER;
        Optional<ProgramSolution> priced = trials.solve(
                () -> programs.closeIn(LinearisationPoint.of(best), UNLIMITED),
                patience,
                solver -> solver.priced(patience));
        if (priced.isEmpty() && patience.isRequested()) {
            notes.add(
                    "The water values are those of an earlier iteration, since there was no time to find the plan's own.");
            priced = earlier;
        }
        if (priced.isPresent()) {
            return priced.get().planPrices();
        }
        notes.add("The plan meets some limit so narrowly that no marginal water values could be found.");
        double[][] unknown = new double[network.reservoirs()][network.nodes()];
        Arrays.stream(unknown).forEach(row -> Arrays.fill(row, Double.NaN));
        return new PlanPrices(unknown, MarginalValues.UNKNOWN);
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
