package io.headrace.market;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.Step;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.market.analysis.SolvedProblem;
import io.headrace.market.expansion.ExpansionProblem;
import io.headrace.market.expansion.InvestmentKeys;
import io.headrace.market.expansion.InvestmentResults;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Where to add capacity (Biel 2021, section 5). */
@Component(service = Step.class)
public final class Expansion extends TwoStageStep {
    public Expansion() {
        super("the gain", 1e-7);
    }

    @Override
    public String name() {
        return "expansion";
    }

    @Override
    public String description() {
        return "Finds the MW to add to each plant, against the annuity of the investment.";
    }

    @Override
    List<Parameter<?>> ownParameters() {
        return InvestmentKeys.ALL;
    }

    @Override
    List<Fault> ownFaults(TimeGrid time, Watercourse watercourse, Parameters step) {
        return InvestmentKeys.faults(watercourse, step);
    }

    /** An investment outlasts today's levels. */
    @Override
    ReferenceLevels levels(Watercourse watercourse) {
        return ReferenceLevels.halfFull(watercourse);
    }

    @Override
    StepResult run(TwoStageRun run) {
        ExpansionProblem problem = InvestmentKeys.problem(run.river(), run.step());
        TwoStageRun.Findings findings = run.solve(problem);
        SolvedProblem answer = findings.answer();
        return run.report(
                findings,
                answer.solution().best(),
                result -> InvestmentResults.addTo(
                        result, problem, answer.solution(), answer.deterministic(), run.step()));
    }
}
