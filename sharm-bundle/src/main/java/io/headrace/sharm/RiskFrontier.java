package io.headrace.sharm;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.network.RiskKeys;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.hydraulics.review.InputReview;
import io.headrace.sharm.problem.ProblemVariation;
import io.headrace.sharm.problem.TreeKeys;
import io.headrace.sharm.problem.TreeProblem;
import io.headrace.sharm.problem.VariationResult;
import io.headrace.sharm.problem.VariationSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.osgi.service.component.annotations.Component;

/** The mean against the AVaR, over a list of weights. */
@Component(service = Step.class)
public final class RiskFrontier extends TreeStep implements Step {
    private static final Parameter<List<Double>> WEIGHTS = Parameter.list(
                    "weights", new ValueType.Real(TreeKeys.SHARE), "The AVaR's shares of the objective.")
            .withDefault(List.of(0.0, 0.25, 0.5, 0.75, 1.0));

    private record FrontierPoint(double weight, double mean, double valueAtRisk, double average, double objective) {}

    @Override
    public String name() {
        return "risk-frontier";
    }

    @Override
    public String description() {
        return "Shows what a safer plan costs in mean earnings.";
    }

    @Override
    List<Parameter<?>> ownParameters() {
        return List.of(WEIGHTS, RiskKeys.ALPHA);
    }

    @Override
    List<Fault> ownFaults(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return notEmpty(WEIGHTS, parameters);
    }

    @Override
    public StepResult run(StepInput input, RunContext context) {
        TreeProblem problem = TreeProblem.of(input, context.parameters());
        InputReview review = review(input, context.parameters());
        List<MeanCvar> risks = context.parameters().get(WEIGHTS).stream()
                .sorted()
                .distinct()
                .map(weight -> new MeanCvar(weight, context.parameters().get(RiskKeys.ALPHA)))
                .toList();
        List<VariationResult> answers = new VariationSolver(problem)
                .solve(
                        risks.stream()
                                .map(risk -> new VariationSolver.VariationJob(new ProblemVariation.WithRisk(risk)))
                                .toList(),
                        context);
        Plan first = answers.get(0).required();

        StepResult.Builder result = resultOf(problem, answers.stream().map(VariationResult::status));
        List<FrontierPoint> points = new ArrayList<>();
        for (int index = 0; index < risks.size(); index++) {
            if (answers.get(index).found().isPresent()) {
                points.add(point(problem.with(risks.get(index)), answers.get(index), answers));
            } else {
                result.note("The weight " + Numbers.brief(risks.get(index).weight()) + " has no plan. "
                        + answers.get(index).whyNone());
            }
        }
        review.addTo(result, problem.replay(first));
        FrontierPoint boldest = points.get(0);
        FrontierPoint safest = points.get(points.size() - 1);
        return result.figure(
                        "mean_given_up",
                        "Mean given up by the safest plan",
                        boldest.mean() - safest.mean(),
                        Money.AMOUNT)
                .figure("avar_gained", "AVaR that it gains", safest.average() - boldest.average(), Money.AMOUNT)
                .table(new TableBuilder<>(points)
                        .number("weight", FrontierPoint::weight)
                        .money("mean", FrontierPoint::mean)
                        .money("var", FrontierPoint::valueAtRisk)
                        .money("avar", FrontierPoint::average)
                        .money("objective", FrontierPoint::objective)
                        .table("frontier", "Frontier"))
                .chart(chart(points))
                .build();
    }

    private static FrontierPoint point(TreeProblem problem, VariationResult own, List<VariationResult> all) {
        ReplayedPlan best = VariationSolver.bestIn(problem, all).orElseThrow();
        // At the weight 1 many plans tie, and the search's own is the one with the best mean.
        ReplayedPlan outcome = best.objective() > own.objective() + 1e-9 * Math.abs(own.objective())
                ? best
                : problem.replay(own.required());
        double[] totals = outcome.totals();
        MeanCvar risk = problem.risk();
        return new FrontierPoint(
                risk.weight(),
                outcome.mean(),
                risk.valueAtRisk(problem.tree(), totals),
                risk.averageValueAtRisk(problem.tree(), totals),
                outcome.objective());
    }

    private static Chart chart(List<FrontierPoint> points) {
        Map<Double, Double> means = new TreeMap<>();
        points.forEach(point -> means.merge(Math.rint(100 * point.average()) / 100, point.mean(), Math::max));
        return new Chart.Lines(
                "Mean against AVaR",
                Axis.of("AVaR", Series.of(numbers(List.copyOf(means.keySet())))),
                List.of(new Trace(
                        "Mean", "money", Trace.Style.MARKED, Series.of(numbers(List.copyOf(means.values()))))));
    }
}
