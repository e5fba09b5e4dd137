package io.headrace.market.engine;

import java.util.Optional;

/** The L-shaped method of Van Slyke and Wets in a trust region, with no regard to whole numbers. Not thread-safe. */
final class LShaped {
    /** Where whole numbers are still to be found, a bound needs no closer gap than this share of the whole search's. */
    private static final double COARSE = 0.1;

    private final FirstStage first;
    private final Master master;
    private final Evaluator evaluator;
    private final Tally tally;
    private final Options options;
    private boolean learned;

    /**
     * Where a climb ended.
     *
     * @param bound the most that any decision within its limits can earn
     * @param point the best that it reached, if it tried any
     */
    record Summit(double bound, Optional<Valuation> point) {}

    LShaped(FirstStage first, Master master, Evaluator evaluator, Tally tally, Options options) {
        this.first = first;
        this.master = master;
        this.evaluator = evaluator;
        this.tally = tally;
        this.options = options;
    }

    /**
     * Goes uphill within some limits, until nothing in them can beat the point reached or the best decision.
     *
     * @param from a point within the limits, or else one near them
     * @param known a bound within the limits
     * @param elsewhere a bound outside them
     */
    Summit climb(Box limits, Optional<Valuation> from, double known, double elsewhere) {
        TrustRegion trust = new TrustRegion(first, options.trustRegion());
        Optional<Valuation> centre = from.filter(point -> limits.contains(point.decision()));
        double bound = known;
        while (tally.limit().isEmpty()) {
            Box region = centre.map(point -> trust.around(point.decision(), limits))
                    .or(() -> from.map(point -> trust.near(point.decision(), limits)))
                    .orElse(limits);
            Optional<Master.Proposal> proposal = master.within(region, limits);
            if (region.isAll(limits) || proposal.isPresent()) {
                bound = Math.min(bound, proposal.map(Master.Proposal::bound).orElse(Double.NEGATIVE_INFINITY));
                tally.bound(Math.max(bound, elsewhere));
            }
            double height =
                    centre.map(point -> point.objective() + tolerance(point)).orElse(Double.NEGATIVE_INFINITY);
            double target = Math.max(height, tally.cutoff());
            if (bound <= target) {
                break;
            }
            if (proposal.isEmpty() || (proposal.get().value() <= target && !region.isAll(limits))) {
                trust.widen();
                continue;
            }
            Optional<Valuation> tried = attempt(proposal.get().decision(), true);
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
        return new Summit(bound, centre);
    }

    private double tolerance(Valuation point) {
        double coarse = !first.isWhole(point.decision()) && Double.isFinite(tally.open()) ? COARSE * tally.open() : 0;
        return Math.max(Math.max(coarse, tally.allowed()), Solution.noise(point.objective()));
    }

    /** Tries a decision on every path, and learns from it. Empty if it is infeasible, or if it was interrupted. */
    Optional<Valuation> attempt(double[] decision, boolean interruptible) {
        learned = false;
        return evaluator.round(decision, interruptible).flatMap(round -> {
            Optional<Valuation> tried = evaluator.valuation(round);
            tried.filter(valuation -> first.isWhole(decision)).ifPresent(tally::offer);
            learned = master.learn(round);
            tally.record(tried, master.cuts());
            return tried;
        });
    }
}
