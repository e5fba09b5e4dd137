package io.headrace.slp;

import io.headrace.hydraulics.network.Network;
import java.util.Optional;

/** Chooses commitments: among every line-up in a small problem, and among a {@link Shortlist} in a large one. */
final class Commitments {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;
    /** The first survey finds flows, and the second what a higher level is worth at those. */
    private static final int SURVEYS = 2;

    private final Network network;
    private final Programs programs;
    private final Trials trials;
    private Optional<Solution> priced = Optional.empty();
    private Optional<Solution> unconfined = Optional.empty();

    Commitments(Network network, Programs programs, Trials trials) {
        this.network = network;
        this.programs = programs;
        this.trials = trials;
    }

    /** What to linearise around before there is any plan. */
    Reference firstGuess() {
        Reference guess = Reference.atRest(network);
        for (int round = 0; programs.isLarge() && round < SURVEYS; round++) {
            guess = survey(guess).map(trial -> Reference.of(trial.outcome())).orElse(guess);
        }
        return guess;
    }

    Optional<Trials.Trial> around(Reference reference, double radius) {
        Optional<Trials.Trial> trial = programs.isLarge()
                ? priced.or(() -> survey(reference).map(Trials.Trial::solution))
                        .flatMap(earlier -> remembered(shortlisted(reference, radius, earlier)))
                : amongAll(reference, radius);
        if (radius == UNLIMITED && trial.isPresent()) {
            unconfined = trial.map(Trials.Trial::solution);
        }
        return trial;
    }

    /** The latest commitment that no trust region held back, so that its duals are values of water. */
    Optional<Solution> unconfined() {
        return unconfined;
    }

    /** Prices know nothing of hard limits such as a load, so a shortlist can lack the line-ups that meet them. */
    private Optional<Trials.Trial> shortlisted(Reference reference, double radius, Solution earlier) {
        return trials.choosing(() -> programs.shortlisted(reference, radius, earlier))
                .or(() -> amongAll(reference, radius));
    }

    private Optional<Trials.Trial> amongAll(Reference reference, double radius) {
        return trials.choosing(() -> programs.commitment(reference, radius));
    }

    private Optional<Trials.Trial> survey(Reference reference) {
        return remembered(trials.choosing(() -> programs.survey(reference)));
    }

    private Optional<Trials.Trial> remembered(Optional<Trials.Trial> trial) {
        priced = trial.map(Trials.Trial::solution);
        return trial;
    }
}
