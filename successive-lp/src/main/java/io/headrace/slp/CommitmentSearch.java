package io.headrace.slp;

import io.headrace.hydraulics.network.PlanningProblem;
import java.util.Optional;

/** Chooses commitments: among every unit combination in a small problem, and among a {@link CommitmentShortlist} in a large one. */
final class CommitmentSearch {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;
    /** The first survey finds flows, and the second what a higher level is worth at those. */
    private static final int SURVEYS = 2;

    private final PlanningProblem network;
    private final LinearisedPrograms programs;
    private final TrialPlans trials;
    private Optional<ProgramSolution> priced = Optional.empty();
    private Optional<ProgramSolution> unconfined = Optional.empty();

    CommitmentSearch(PlanningProblem network, LinearisedPrograms programs, TrialPlans trials) {
        this.network = network;
        this.programs = programs;
        this.trials = trials;
    }

    /** What to linearise around before there is any plan. */
    LinearisationPoint firstGuess() {
        LinearisationPoint guess = LinearisationPoint.atRest(network);
        for (int round = 0; programs.isLarge() && round < SURVEYS; round++) {
            guess = survey(guess)
                    .map(trial -> LinearisationPoint.of(trial.outcome()))
                    .orElse(guess);
        }
        return guess;
    }

    Optional<TrialPlans.TrialPlan> around(LinearisationPoint reference, double radius) {
        Optional<TrialPlans.TrialPlan> trial = programs.isLarge()
                ? priced.or(() -> survey(reference).map(TrialPlans.TrialPlan::solution))
                        .flatMap(earlier -> remembered(shortlisted(reference, radius, earlier)))
                : amongAll(reference, radius);
        if (radius == UNLIMITED && trial.isPresent()) {
            unconfined = trial.map(TrialPlans.TrialPlan::solution);
        }
        return trial;
    }

    /** The latest commitment that no trust region held back, so that its duals are values of water. */
    Optional<ProgramSolution> unconfined() {
        return unconfined;
    }

    /** Prices know nothing of hard limits such as a load, so a shortlist can lack the unit combinations that meet them. */
    private Optional<TrialPlans.TrialPlan> shortlisted(
            LinearisationPoint reference, double radius, ProgramSolution earlier) {
        return trials.withFreeCommitment(() -> programs.shortlisted(reference, radius, earlier))
                .or(() -> amongAll(reference, radius));
    }

    private Optional<TrialPlans.TrialPlan> amongAll(LinearisationPoint reference, double radius) {
        return trials.withFreeCommitment(() -> programs.commitment(reference, radius));
    }

    private Optional<TrialPlans.TrialPlan> survey(LinearisationPoint reference) {
        return remembered(trials.withFreeCommitment(() -> programs.survey(reference)));
    }

    private Optional<TrialPlans.TrialPlan> remembered(Optional<TrialPlans.TrialPlan> trial) {
        priced = trial.map(TrialPlans.TrialPlan::solution);
        return trial;
    }
}
