package io.headrace.market.engine;

import java.util.Optional;

/** The L-shaped method of Van Slyke and Wets in a trust region, with no regard to whole numbers. Not thread-safe. */
final class LShaped {
    /** Where whole numbers are still to be found, a bound needs no closer gap than this share of the whole search's. */
    private static final double COARSE = 0.1;

    private final FirstStage first;
    private final BendersMaster master;
    private final RecourseEvaluator evaluator;
    private final IncumbentTracker incumbents;
    private final TwoStageOptions options;
    private boolean learned;

    /**
     * Where a climb ended.
     *
     * @param bound the most that any decision within its limits can earn
     * @param point the best that it reached, if it tried any
     */
    record MasterResult(double bound, Optional<EvaluatedDecision> point) {}

    LShaped(
            FirstStage first,
            BendersMaster master,
            RecourseEvaluator evaluator,
            IncumbentTracker incumbents,
            TwoStageOptions options) {
        this.first = first;
        this.master = master;
        this.evaluator = evaluator;
        this.incumbents = incumbents;
        this.options = options;
    }

    /**
     * Goes uphill within some limits, until nothing in them can beat the point reached or the best decision.
     *
     * @param from a point within the limits, or else one near them
     * @param known a bound within the limits
     * @param elsewhere a bound outside them
     */
    MasterResult solve(DecisionBounds limits, Optional<EvaluatedDecision> from, double known, double elsewhere) {
        TrustRegion trust = new TrustRegion(first, options.trustRegion());
        Optional<EvaluatedDecision> centre = from.filter(point -> limits.contains(point.decision()));
        double bound = known;
        while (incumbents.limit().isEmpty()) {
            DecisionBounds region = centre.map(point -> trust.around(point.decision(), limits))
                    .or(() -> from.map(point -> trust.near(point.decision(), limits)))
                    .orElse(limits);
            Optional<BendersMaster.MasterSolution> proposal = master.solveWithin(region, limits);
            if (region.isAll(limits) || proposal.isPresent()) {
                bound = Math.min(
                        bound, proposal.map(BendersMaster.MasterSolution::bound).orElse(Double.NEGATIVE_INFINITY));
                incumbents.bound(Math.max(bound, elsewhere));
            }
            double height =
                    centre.map(point -> point.objective() + tolerance(point)).orElse(Double.NEGATIVE_INFINITY);
            double target = Math.max(height, incumbents.cutoff());
            if (bound <= target) {
                break;
            }
            if (proposal.isEmpty() || (proposal.get().value() <= target && !region.isAll(limits))) {
                trust.widen();
                continue;
            }
            Optional<EvaluatedDecision> tried = attempt(proposal.get().decision(), true);
            if (tried.isPresent() && centre.isPresent()) {
                trust.update(centre.get(), tried.get(), proposal.get().value());
            }
            if (tried.isPresent()
                    && (centre.isEmpty()
                            || tried.get().objective() > centre.get().objective())) {
                centre = tried;
                // Only after a gain, so that the search cannot go round in a circle.
                if (options.removeIdleCuts()) {
                    master.removeIdleCuts();
                }
            } else if (!learned) {
                break;
            }
        }
        return new MasterResult(bound, centre);
    }

    private double tolerance(EvaluatedDecision point) {
        double coarse =
                !first.isWhole(point.decision()) && Double.isFinite(incumbents.open()) ? COARSE * incumbents.open() : 0;
        return Math.max(Math.max(coarse, incumbents.allowed()), TwoStageSolution.noise(point.objective()));
    }

    /** Tries a decision on every path, and learns from it. Empty if it is infeasible, or if it was interrupted. */
    Optional<EvaluatedDecision> attempt(double[] decision, boolean interruptible) {
        learned = false;
        return evaluator.round(decision, interruptible).flatMap(round -> {
            Optional<EvaluatedDecision> tried = evaluator.valuation(round);
            tried.filter(valuation -> first.isWhole(decision)).ifPresent(incumbents::offer);
            learned = master.addCuts(round);
            incumbents.record(tried, master.cuts());
            return tried;
        });
    }
}
