package io.headrace.market.engine;

import java.util.Arrays;
import io.headrace.api.control.Cancellation;
import java.util.function.DoubleSupplier;
import java.util.Optional;

/** The L-shaped method of Van Slyke and Wets, in a trust region, for a first stage that may have whole numbers. Not thread-safe. */
final class LShaped {
    /** A part of the search needs no closer gap than this share of the whole search's. */
    private static final double COARSE = 0.2;

    private final FirstStage first;
    private final int[] integers;
    private final Master master;
    private final Evaluator evaluator;
    private final Tally tally;
    private final Options options;
    private final Cancellation cancellation;
    private int lessons;

    LShaped(FirstStage first, Master master, Evaluator evaluator, Tally tally, Options options, Cancellation cancellation) {
        this.first = first;
        this.master = master;
        this.evaluator = evaluator;
        this.tally = tally;
        this.options = options;
        this.cancellation = cancellation;
        integers = first.columns().integers();
    }

    void run() {
        if (integers.length == 0) {
            climb(first.box(), tally.best(), true, () -> 0);
            return;
        }
        // Cuts from the relaxation are cheap, and hold for every whole decision too.
        tally.best().ifPresent(start -> polish(start.decision(), tally.best()));
        climb(first.box(), tally.best(), true, this::coarse);
        for (int before = -1; before < lessons && !tally.isClosed() && tally.limit().isEmpty(); ) {
            before = lessons;
            master.whole(Math.max(tally.allowed() / 2, coarse()), tally.best(), cancellation).ifPresent(proposal -> {
                double open = tally.open();
                tally.bound(proposal.bound());
                lessons += tally.open() < (1 - COARSE) * open ? 1 : 0;
                if (!tally.isClosed()) { polish(proposal.decision(), attempt(proposal.decision(), true)); }
            });
        }
    }

    private double coarse() { return Double.isFinite(tally.open()) ? COARSE * tally.open() : 0; }

    /** Finds the best of the rest, with the whole numbers as they are in a decision. */
    private void polish(double[] decision, Optional<Valuation> start) {
        climb(first.box().fixing(integers, decision), start, false, this::coarse);
    }

    /**
     * Goes uphill within some limits, until nothing in them can beat the best decision or the point reached.
     *
     * @param everywhere whether the limits are those of the problem itself
     * @param enough the money that may stay open, where that is more than the search allows
     */
    private void climb(Box limits, Optional<Valuation> start, boolean everywhere, DoubleSupplier enough) {
        TrustRegion trust = new TrustRegion(first, options.trustRegion());
        Optional<Valuation> centre = start;
        while (tally.limit().isEmpty()) {
            Box region = centre.map(point -> trust.around(point.decision(), limits)).orElse(limits);
            Optional<Master.Proposal> found = master.within(region, limits);
            if (found.isEmpty()) { break; }
            Master.Proposal proposal = found.get();
            if (everywhere) { tally.bound(proposal.bound()); }
            double height = centre.map(Valuation::objective).orElse(Double.NEGATIVE_INFINITY);
            double tolerance = Math.max(Math.max(tally.allowed(), enough.getAsDouble()), centre.isPresent() ? Tally.noise(height) : 0);
            if (tally.isClosed() || proposal.bound() <= Math.max(height + tolerance, tally.objective() + tally.allowed())) { break; }
            if (proposal.value() <= height + tolerance && !region.isAll(limits)) {
                trust.widen();
                continue;
            }
            int before = lessons;
            Optional<Valuation> tried = attempt(proposal.decision(), true);
            if (tried.isPresent() && centre.isPresent()) {
                trust.update(centre.get().decision(), proposal.decision(), (tried.get().objective() - height) / (proposal.value() - height));
            }
            if (tried.isPresent() && tried.get().objective() > height) {
                centre = tried;
                // Only after a gain, so that the search cannot go round in a circle.
                if (options.removeIdleCuts()) { master.removeIdleCuts(); }
            } else if (lessons == before) {
                break;
            }
        }
        master.pin();
    }

    /** Tries a decision on every path, and learns from it. Empty if it is infeasible, or if it was interrupted. */
    Optional<Valuation> attempt(double[] decision, boolean interruptible) {
        Optional<Round> round = evaluator.round(decision, interruptible);
        if (round.isEmpty()) { return Optional.empty(); }
        Optional<Valuation> tried = evaluator.valuation(round.get());
        double before = tally.objective();
        tried.filter(valuation -> Arrays.stream(integers).allMatch(variable -> decision[variable] == Math.rint(decision[variable]))).ifPresent(tally::offer);
        lessons += master.learn(round.get()) || tally.objective() > before ? 1 : 0;
        tally.record(tried, master.cuts());
        return tried;
    }
}
