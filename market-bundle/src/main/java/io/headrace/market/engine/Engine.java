package io.headrace.market.engine;

import java.util.stream.IntStream;
import java.util.List;
import java.util.Optional;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.model.Series;
import io.headrace.api.fault.StepFailedException;

/** Solves one two-stage problem on any set of paths. */
public record Engine(TwoStage problem, Options options, Means means) {
    /** Up to so many columns in all, one program is the faster. */
    private static final int SMALL = 25_000;

    

    /**
     * The best decision for the paths' mean, if there is one. It is not interrupted, since a search that is
     * interrupted at once has nothing else to give.
     */
    public Optional<double[]> expectedValueDecision(ScenarioTree paths) {
        return new Engine(problem, options.bySize(), means.silent().unstoppable()).solve(mean(paths), List.of()).map(solution -> solution.best().decision());
    }

    private static ScenarioTree mean(ScenarioTree paths) {
        List<Scenario> all = paths.scenarios();
        List<Series> means = IntStream.range(0, paths.variables().size())
            .mapToObj(variable -> Series.generate(paths.steps(), step -> all.stream().mapToDouble(path -> path.probability() * path.values().get(variable).at(step)).sum()))
            .toList();
        return new ScenarioTree(paths.steps(), paths.variables(), List.of(new Scenario("mean", 1, means)));
    }

    /**
     * Searches from some decisions, each of which is valued even if the search is interrupted.
     *
     * @return empty if no decision gives every path a plan
     * @throws StepFailedException if it was stopped before it had a decision
     */
    public Optional<Solution> solve(ScenarioTree paths, List<double[]> starts) {
        FirstStage first = problem.firstStage();
        Tally tally = new Tally(problem, options, means);
        Options.Method method = method(paths);
        int groups = Math.min(paths.scenarioCount(), options.groups());
        try (Evaluator evaluator = new Evaluator(problem, paths, means);
                Master master = new Master(first, paths, groups, means.solver())) {
            LShaped search = new LShaped(first, master, evaluator, tally, options, means.cancellation());
            List<Optional<Valuation>> started = starts.stream().map(start -> search.attempt(start, false)).toList();
            tally.setIdle(problem.idle().flatMap(idle -> search.attempt(idle, false)));
            if (method == Options.Method.L_SHAPED) {
                search.run();
            } else if (tally.limit().isEmpty()) {
                ExtensiveForm.solve(problem, paths, tally.allowed() / 2, tally.best(), means).ifPresent(whole -> {
                    tally.bound(whole.bound());
                    search.attempt(whole.decision(), false);
                });
            }
            if (tally.best().isEmpty() && tally.limit().isPresent()) {
                throw new StepFailedException("It was stopped before it had found a decision that gives every scenario a plan. Allow it more time or iterations.");
            }
            if (tally.best().isPresent() && !tally.isClosed()) {
                master.within(first.box(), first.box()).ifPresent(proposal -> tally.bound(proposal.bound()));
            }
            return tally.best().map(found -> tally.solution(paths, method, started));
        }
    }

    private Options.Method method(ScenarioTree paths) {
        if (options.method() != Options.Method.AUTO) { return options.method(); }
        return (long) paths.scenarioCount() * problem.recourse().columns().size() <= SMALL ? Options.Method.EXTENSIVE : Options.Method.L_SHAPED;
    }
}
