package io.headrace.sharm;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Scheduler;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.results.PlanFigures;
import io.headrace.hydraulics.results.PlanHandover;
import io.headrace.hydraulics.review.InputReview;
import io.headrace.sharm.problem.TreeKeys;
import io.headrace.sharm.problem.TreeProblem;
import io.headrace.slp.ConvergenceLog;
import io.headrace.slp.ReserveReport;
import io.headrace.slp.SearchResult;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Schedules a watercourse on a scenario tree (Støa, section 3.4), with Analui's timing and measure of risk. */
@Component(service = Scheduler.class)
public final class Sharm extends TreeStep implements Scheduler {
    @Override
    public String name() {
        return "sharm";
    }

    @Override
    public String description() {
        return "Schedules on a scenario tree, with one plan for the first steps, risk, and the value of foresight.";
    }

    @Override
    List<Parameter<?>> ownParameters() {
        return List.of(
                TreeKeys.RISK.key(),
                PlanHandover.STATE_AT,
                StochasticSolutionValue.COMPARE,
                StochasticSolutionValue.MAIN_FORECAST,
                StochasticSolutionValue.IMPOSED_STEPS);
    }

    @Override
    List<Fault> ownFaults(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        return Stream.concat(
                        StochasticSolutionValue.faults(time, parameters).stream(),
                        PlanHandover.faults(time, parameters).stream())
                .toList();
    }

    @Override
    public StepResult schedule(StepInput input, RunContext context) {
        TreeProblem problem = TreeProblem.of(input, context.parameters());

        PlanHandover handover =
                new PlanHandover(input.time(), problem.decisions().sharedSteps(), context.parameters());
        InputReview review = review(input, context.parameters());
        Optional<StochasticSolutionValue> comparison = StochasticSolutionValue.wanted(problem, context);
        context.progress(
                problem.tree().scenarioCount() + " paths, " + problem.tree().nodeCount() + " nodes");
        SearchResult first = problem.search(context, context::progress).run();
        SearchResult search =
                comparison.map(wanted -> wanted.holdAgainst(first)).orElse(first);

        Schedule schedule = search.schedule();
        StepResult.Builder result = resultOf(
                        problem,
                        Stream.concat(
                                Stream.of(search.status()),
                                comparison.stream().flatMap(StochasticSolutionValue::statuses)))
                .product(schedule);
        handover.addTo(result, search.outcome(), schedule);

        result.figure(
                "objective",
                problem.risk().weight() > 0 ? "Objective, with risk" : "Objective",
                search.objective(),
                Money.AMOUNT);
        PlanFigures.addHeadlineTo(result, search.outcome());
        search.addBoundTo(result);
        comparison.ifPresent(done -> done.addTo(result, search));
        TreeResults results = new TreeResults(search.outcome(), schedule);
        results.addFiguresAndTables(result);
        PlanFigures.addTo(result, search.outcome());
        search.addChartsTo(result, schedule);
        result.chart(results.earnings());
        comparison.flatMap(done -> done.chart(search)).ifPresent(result::chart);
        ReserveReport.addTo(result, search.outcome(), context);
        ConvergenceLog.addTo(result, search.log());
        search.notes().forEach(result::note);
        review.addTo(result, search.outcome());
        return result.build();
    }
}
