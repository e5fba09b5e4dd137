package io.headrace.market.engine;

import io.headrace.api.control.Cancellation;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A two-stage problem with one path for its certain future. That gives no cuts to share out, so it is one program. */
public record ExpectedValueProblem(TwoStage problem, ScenarioTree path, SolveResources resources) {
    /** The mean of some paths. */
    public static ExpectedValueProblem ofMean(TwoStage problem, ScenarioTree paths, SolveResources resources) {
        return of(problem, paths, meanOf(paths).values(), resources);
    }

    public static Scenario meanOf(ScenarioTree paths) {
        return new Scenario(
                "mean",
                1,
                IntStream.range(0, paths.variables().size())
                        .mapToObj(paths::mean)
                        .toList());
    }

    /** Takes a value for each variable and step of some paths. */
    public static ExpectedValueProblem of(
            TwoStage problem, ScenarioTree paths, List<Series> values, SolveResources resources) {
        return new ExpectedValueProblem(
                problem, ScenarioTree.ofOnePath("certain", paths.steps(), paths.variables(), values), resources);
    }

    /**
     * The best decision, if there is one, to within a share of its stake. An interruption gives a worse one rather than
     * none, since a search that is stopped at once has nothing else to hand back.
     */
    public Optional<double[]> decision(double gap) {
        return decision(gap, Cancellation.NEVER);
    }

    /** The same before a step has any result, where a stop that goes unanswered for long ends the step. */
    public Optional<double[]> firstDecision(double gap) {
        Cancellation late = resources.cancellation().after(TwoStageSolver.GRACE);
        Optional<double[]> found = decision(gap, late);
        if (late.isRequested()) {
            throw TwoStageSolver.stoppedEarly();
        }
        return found;
    }

    private Optional<double[]> decision(double gap, Cancellation late) {
        try (ExtensiveForm program = new ExtensiveForm(problem, path, resources.solver())) {
            return program.relaxed(late)
                    .filter(relaxed -> !late.isRequested())
                    .flatMap(relaxed -> problem.firstStage().isWhole(relaxed.decision())
                            ? Optional.of(relaxed)
                            : program.whole(
                                            gap * stake(relaxed.decision())
                                                    + TwoStageSolution.noise(relaxed.objective()),
                                            Optional.empty(),
                                            resources.cancellation())
                                    .or(() -> program.whole(Double.POSITIVE_INFINITY, Optional.empty(), late)))
                    .map(found -> problem.plain(found.decision(), path));
        }
    }

    private double stake(double[] decision) {
        try (RecourseEvaluator evaluator = new RecourseEvaluator(problem, path, resources)) {
            return evaluator
                    .value(decision, false)
                    .map(worth -> Math.abs(problem.stake(worth, Optional.empty())))
                    .orElse(0.0);
        }
    }

    /** The optimum, to within some money, from a feasible decision. Empty if it was interrupted. */
    public Optional<Double> optimum(double gap, double[] start) {
        if (resources.cancellation().isRequested()) {
            return Optional.empty();
        }
        try (ExtensiveForm program = new ExtensiveForm(problem, path, resources.solver())) {
            return program.whole(gap, Optional.of(start), resources.cancellation())
                    .filter(found -> !resources.cancellation().isRequested())
                    .map(ExtensiveForm.ExtensiveSolution::objective);
        }
    }
}
