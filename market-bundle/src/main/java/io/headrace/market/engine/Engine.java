package io.headrace.market.engine;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.scenario.ScenarioTree;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Solves one two-stage problem on any set of paths. */
public record Engine(TwoStage problem, Options options, Means means) {
    /** Up to so many columns in all, one program is the faster. */
    private static final int SMALL = 10_000;

    /** The same with whole numbers, which the solver searches better than the L-shaped method does. */
    private static final int SMALL_WITH_INTEGERS = 20_000;

    /** How long a step that has no decision yet goes on after a stop. */
    static final Duration GRACE = Duration.ofMillis(1500);

    /**
     * Searches from some decisions, each of which is valued even if the search is interrupted.
     *
     * @return empty if no decision gives every path a plan
     * @throws StepFailedException if it was stopped before it had a decision
     */
    public Optional<Solution> solve(ScenarioTree paths, List<double[]> starts) {
        return solve(paths, starts, false);
    }

    /** The same for a step's first search, which a stop ends even before a decision is valued. */
    public Optional<Solution> solveFirst(ScenarioTree paths, List<double[]> starts) {
        return solve(paths, starts, true);
    }

    static StepFailedException stoppedEarly() {
        return new StepFailedException(
                "It was stopped before it had found a decision that gives every scenario a plan. Allow it more time or iterations.");
    }

    private Optional<Solution> solve(ScenarioTree paths, List<double[]> starts, boolean mayGiveUp) {
        FirstStage first = problem.firstStage();
        Tally tally = new Tally(problem, options, means);
        Options.Method method = method(paths);
        int groups = Math.min(paths.scenarioCount(), options.groups());
        try (Evaluator evaluator = new Evaluator(problem, paths, means);
                Master master = new Master(first, paths, groups, means.solver())) {
            LShaped search = new LShaped(first, master, evaluator, tally, options);
            if (mayGiveUp) {
                evaluator.mayGiveUp();
            }
            // The starts come last, so that the search goes on from their bases.
            tally.setIdle(problem.idle().flatMap(idle -> search.attempt(idle, false)));
            List<Optional<Valuation>> started =
                    starts.stream().map(start -> search.attempt(start, false)).toList();
            if (method == Options.Method.L_SHAPED) {
                new Branching(first, search, master, tally).run();
            } else if (tally.limit().isEmpty()) {
                try (ExtensiveForm program = new ExtensiveForm(problem, paths, means.solver())) {
                    program.whole(tally.allowed(), tally.best().map(Valuation::decision), means.cancellation())
                            .ifPresent(found -> {
                                tally.bound(found.bound());
                                search.attempt(found.decision(), false);
                            });
                }
            }
            if (tally.best().isEmpty() && tally.limit().isPresent()) {
                throw stoppedEarly();
            }
            if (tally.best().isPresent() && !tally.isClosed()) {
                master.within(first.box(), first.box()).ifPresent(proposal -> tally.bound(proposal.bound()));
            }
            return tally.best().map(found -> tally.solution(paths, method, started));
        }
    }

    private Options.Method method(ScenarioTree paths) {
        if (options.method() != Options.Method.AUTO) {
            return options.method();
        }
        return (long) paths.scenarioCount() * problem.recourse().columns().size()
                        <= (problem.firstStage().integers().length > 0 ? SMALL_WITH_INTEGERS : SMALL)
                ? Options.Method.EXTENSIVE
                : Options.Method.L_SHAPED;
    }
}
