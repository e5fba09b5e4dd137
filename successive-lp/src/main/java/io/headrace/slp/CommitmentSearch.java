package io.headrace.slp;

import io.headrace.api.control.Cancellation;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * Chooses commitments by decomposition. A program gives prices, at which each plant's {@link CommitmentShortlist} picks
 * the unit combinations for the next program.
 */
final class CommitmentSearch {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** Before the first rounding, so many relaxations find what a higher level is worth, and the prices with starts. */
    private static final int RELAXATIONS = 2;

    /** Beside the close combinations, so many of the next best in the whole problem are offered. A small one thus gets all. */
    private static final int RUNNERS_UP = 300;

    private static final int SHORTLISTED_BOUNDS = 2;

    private final PlanningProblem network;
    private final LinearisedPrograms programs;
    private final TrialPlans trials;
    private final boolean lightly;
    private final Cancellation cancellation;
    private Map<Integer, PlantPrices> prices = Map.of();
    private Optional<ProgramSolution> unconfined = Optional.empty();

    CommitmentSearch(
            PlanningProblem network,
            LinearisedPrograms programs,
            TrialPlans trials,
            boolean lightly,
            Cancellation cancellation) {
        this.lightly = lightly;
        this.network = network;
        this.programs = programs;
        this.trials = trials;
        this.cancellation = cancellation;
    }

    /** What to linearise around before there is any plan. */
    LinearisationPoint firstGuess() {
        LinearisationPoint rest = LinearisationPoint.atRest(network);
        LinearisationPoint guess =
                network.hasUnits() ? priceBy(() -> programs.survey(rest)).orElse(rest) : rest;
        for (int round = 0; !prices.isEmpty() && round < (lightly ? 1 : RELAXATIONS); round++) {
            LinearisationPoint around = guess;
            guess = priceBy(() -> programs.commitment(around, UNLIMITED, offers(shortlists(around, false))))
                    .orElse(around);
        }
        return guess;
    }

    /** Sets the prices to those of a program's relaxation, and gives its flows. */
    private Optional<LinearisationPoint> priceBy(Supplier<LinearisedProgram> writer) {
        return trials.solve(writer, cancellation, solver -> solver.surveyed(cancellation))
                .map(solution -> {
                    prices = solution.prices();
                    return LinearisationPoint.of(
                            HydraulicState.of(network, solution.program().plan(solution.values())), network);
                });
    }

    /** A shortlist may lack the unit combinations that meet a hard limit such as a load, and then all are offered.
     */
    Optional<TrialPlans.TrialPlan> around(LinearisationPoint reference, double radius, SearchEffort effort) {
        if (prices.isEmpty() && network.hasUnits()) {
            priceBy(() -> programs.survey(reference));
        }
        Optional<TrialPlans.TrialPlan> trial = Optional.<TrialPlans.TrialPlan>empty()
                .or(() -> prices.isEmpty()
                        ? Optional.empty()
                        : trials.withFreeCommitment(
                                () -> programs.commitment(reference, radius, offers(shortlists(reference, false))),
                                effort))
                .or(() -> trials.isSettled()
                        ? Optional.empty()
                        : trials.withFreeCommitment(
                                () -> programs.commitment(reference, radius, LinearisedPrograms.Offers.ALL), effort));
        trial.ifPresent(found -> prices = found.solution().prices());
        if (radius == UNLIMITED && trial.isPresent()) {
            unconfined = trial.map(TrialPlans.TrialPlan::solution);
        }
        return trial;
    }

    /** The latest commitment that no trust region held back, so that its duals are values of water. */
    Optional<ProgramSolution> unconfined() {
        return unconfined;
    }

    /**
     * The most that any commitment earns in the program that is written around a plan. It is the Lagrangian bound: a
     * relaxation's optimum, and what each plant would gain on it if it were free to do its best at the same prices.
     *
     * @param enough a loss to the relaxation's optimum that is not worth another round
     */
    OptionalDouble bound(ReplayedPlan plan, double enough) {
        LinearisationPoint reference = LinearisationPoint.of(plan);
        if (prices.isEmpty()) {
            priceBy(() -> programs.survey(reference));
        }
        double bound = UNLIMITED;
        boolean tight = false;
        Map<Integer, CommitmentShortlist> shortlists =
                cancellation.isRequested() || SharedReserves.tieManyPlants(network)
                        ? Map.of()
                        : shortlists(reference, false);
        for (int round = 0; round <= SHORTLISTED_BOUNDS && !tight && !cancellation.isRequested(); round++) {
            // Rules such as least times and shared reserves have many equally good prices, and most of those give a
            // loose bound.
            boolean all = shortlists.isEmpty() || round == SHORTLISTED_BOUNDS;
            LinearisedProgram written =
                    programs.commitment(reference, UNLIMITED, all ? LinearisedPrograms.Offers.ALL : offers(shortlists));
            Optional<Relaxation> relaxation =
                    trials.solve(() -> written, cancellation, solver -> solver.relaxed(cancellation));
            if (relaxation.isEmpty()) {
                continue;
            }
            prices = written.prices(relaxation.get());
            if (all) {
                bound = Math.min(bound, relaxation.get().objective());
                break;
            }
            shortlists = shortlists(reference, true);
            double unused = 0;
            for (Map.Entry<Integer, PlantPrices> plant : prices.entrySet()) {
                unused += Objects.requireNonNull(shortlists.get(plant.getKey())).best()
                        - plant.getValue().earned(reference);
            }
            bound = Math.min(bound, relaxation.get().objective() + unused);
            tight = bound - relaxation.get().objective() <= Math.max(enough, 0.1 * (bound - plan.objective()));
        }
        return bound < UNLIMITED ? OptionalDouble.of(Math.max(bound, plan.objective())) : OptionalDouble.empty();
    }

    private Map<Integer, CommitmentShortlist> shortlists(LinearisationPoint reference, boolean exact) {
        Map<Integer, CommitmentShortlist> shortlists = new TreeMap<>();
        prices.forEach((plant, own) ->
                shortlists.put(plant, new CommitmentShortlist(programs.operatingPoints(reference, plant), own, exact)));
        return shortlists;
    }

    private LinearisedPrograms.Offers offers(Map<Integer, CommitmentShortlist> shortlists) {
        DoubleStream.Builder all = DoubleStream.builder();
        shortlists.values().forEach(shortlist -> shortlist.listRegrets(all));
        double[] regrets = all.build().sorted().toArray();
        double tolerated = regrets.length <= RUNNERS_UP ? UNLIMITED : Math.nextDown(regrets[RUNNERS_UP]);
        return points -> Objects.requireNonNull(shortlists.get(points.plant())).offers(tolerated, lightly);
    }
}
