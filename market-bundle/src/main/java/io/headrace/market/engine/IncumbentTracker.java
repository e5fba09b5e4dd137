package io.headrace.market.engine;

import io.headrace.api.result.Status;
import io.headrace.api.scenario.ScenarioTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The best decision so far, the bound, and the way there. Not thread-safe. */
final class IncumbentTracker {
    private final TwoStage problem;
    private final TwoStageOptions options;
    private final SolveResources resources;
    private final List<TwoStageSolution.BendersIteration> log = new ArrayList<>();
    private Optional<EvaluatedDecision> idle = Optional.empty();
    private Optional<EvaluatedDecision> best = Optional.empty();
    private double bound = Double.POSITIVE_INFINITY;

    IncumbentTracker(TwoStage problem, TwoStageOptions options, SolveResources resources) {
        this.problem = problem;
        this.options = options;
        this.resources = resources;
    }

    Optional<EvaluatedDecision> best() {
        return best;
    }

    double objective() {
        return best.map(EvaluatedDecision::objective).orElse(Double.NEGATIVE_INFINITY);
    }

    void setIdle(Optional<EvaluatedDecision> worth) {
        idle = worth;
    }

    void offer(EvaluatedDecision candidate) {
        if (candidate.objective() > objective()) {
            best = Optional.of(candidate);
        }
    }

    void bound(double proved) {
        bound = Math.min(bound, proved);
    }

    void record(Optional<EvaluatedDecision> tried, int cuts) {
        log.add(new TwoStageSolution.BendersIteration(
                tried.map(EvaluatedDecision::objective).orElse(Double.NaN), objective(), bound, cuts));
        resources
                .progress()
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
        return Math.max(options.gap() * stake(), TwoStageSolution.noise(objective()));
    }

    /** Where nothing is at stake, any gap would be infinite. */
    static double leastStake(double objective) {
        return 1e4 * TwoStageSolution.noise(objective);
    }

    private double stake() {
        return TwoStageSolution.stakeOf(problem.stake(best.orElseThrow(), idle), objective());
    }

    boolean isClosed() {
        return best.isPresent() && open() <= asked();
    }

    /** Why the search must end before it is closed, if it must. */
    Optional<Status> limit() {
        return resources
                .cancellation()
                .reason()
                .map(Status::of)
                .or(() -> log.size() >= options.iterations() ? Optional.of(Status.ITERATION_LIMIT) : Optional.empty());
    }

    TwoStageSolution solution(
            ScenarioTree paths, TwoStageOptions.SolutionMethod method, List<Optional<EvaluatedDecision>> starts) {
        EvaluatedDecision found = best.orElseThrow();
        return new TwoStageSolution(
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
