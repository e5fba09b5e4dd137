package io.headrace.market.engine;

import io.headrace.api.result.Status;
import io.headrace.api.scenario.ScenarioTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The best decision so far, the bound, and the way there. Not thread-safe. */
final class Tally {
    private final TwoStage problem;
    private final Options options;
    private final Means means;
    private final List<Solution.Iteration> log = new ArrayList<>();
    private Optional<Valuation> idle = Optional.empty();
    private Optional<Valuation> best = Optional.empty();
    private double bound = Double.POSITIVE_INFINITY;

    Tally(TwoStage problem, Options options, Means means) {
        this.problem = problem;
        this.options = options;
        this.means = means;
    }

    Optional<Valuation> best() {
        return best;
    }

    double objective() {
        return best.map(Valuation::objective).orElse(Double.NEGATIVE_INFINITY);
    }

    void setIdle(Optional<Valuation> worth) {
        idle = worth;
    }

    void offer(Valuation candidate) {
        if (candidate.objective() > objective()) {
            best = Optional.of(candidate);
        }
    }

    void bound(double proved) {
        bound = Math.min(bound, proved);
    }

    void record(Optional<Valuation> tried, int cuts) {
        log.add(new Solution.Iteration(tried.map(Valuation::objective).orElse(Double.NaN), objective(), bound, cuts));
        means.progress()
                .accept(
                        Double.isFinite(open())
                                ? String.format(
                                        Locale.ROOT,
                                        "iteration %d: best %.2f, bound %.2f, gap %.2g",
                                        log.size(),
                                        objective(),
                                        bound,
                                        open() / stake())
                                : "iteration " + log.size());
    }

    /** The money between the best decision and the bound. */
    double open() {
        return Math.max(0, bound - objective());
    }

    /** The money that a part of the search may leave open. It is a little less than the gap, since the stake moves with the decision. */
    double allowed() {
        return best.isPresent() ? 0.9 * asked() : 0;
    }

    /** What a bound must exceed to be worth searching under. */
    double cutoff() {
        return objective() + allowed();
    }

    private double asked() {
        return Math.max(options.gap() * stake(), Solution.noise(objective()));
    }

    /** Where nothing is at stake, any gap would be infinite. */
    static double leastStake(double objective) {
        return 1e4 * Solution.noise(objective);
    }

    private double stake() {
        return Math.max(Math.abs(problem.stake(best.orElseThrow(), idle)), leastStake(objective()));
    }

    boolean isClosed() {
        return best.isPresent() && open() <= asked();
    }

    /** Why the search must end before it is closed, if it must. */
    Optional<Status> limit() {
        return means.cancellation()
                .reason()
                .map(Status::of)
                .or(() -> log.size() >= options.iterations() ? Optional.of(Status.ITERATION_LIMIT) : Optional.empty());
    }

    Solution solution(ScenarioTree paths, Options.Method method, List<Optional<Valuation>> starts) {
        Valuation found = best.orElseThrow();
        return new Solution(
                isClosed() ? Status.OPTIMAL : limit().orElse(Status.CONVERGED),
                method,
                found.withDecision(problem.plain(found.decision(), paths)),
                Math.max(bound, found.objective()),
                stake(),
                idle,
                starts,
                List.copyOf(log));
    }
}
