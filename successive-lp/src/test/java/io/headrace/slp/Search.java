package io.headrace.slp;

import io.headrace.api.model.Feature;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Scheduler;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.network.PhysicsFeatures;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TerminalValue;
import io.headrace.hydraulics.results.PlanFigures;
import io.headrace.testing.Harness;
import io.headrace.testing.Solved;
import java.util.List;
import java.util.Set;

/** The least that makes a step of the search. */
final class Search implements Scheduler {
    static Solved hours(int steps, String body) {
        return of(Solved.study(steps, body));
    }

    static Solved of(String study, Product... given) {
        return new Solved(new Harness(new Search()).run(study, given));
    }

    @Override
    public String name() {
        return "shop";
    }

    @Override
    public String description() {
        return "Searches.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return SlpSettings.PARAMETERS;
    }

    @Override
    public Set<Feature> features(Parameters parameters) {
        return PhysicsFeatures.ALL;
    }

    @Override
    public StepResult schedule(StepInput input, RunContext context) {
        ScenarioTree forecast = ScenarioTree.deterministic(input.time().steps());
        TerminalValue ending = TerminalValue.of(input, forecast, context.parameters());
        PlanningProblem network = PlanningProblem.certain(input.time(), input.watercourse(), forecast, ending.byPath());
        SearchResult search = new SuccessiveLp(
                        network, SlpSettings.of(context.parameters(), input.watercourse()), context, context::progress)
                .run();
        StepResult.Builder result = StepResult.builder(search.status())
                .product(search.schedule())
                .table(search.schedule().toTable())
                .figure("objective", "Objective", search.objective(), "");
        search.addBoundTo(result);
        PlanFigures.addTo(result, search.outcome());
        ConvergenceLog.addTo(result, search.log());
        ending.addTo(result);
        search.notes().forEach(result::note);
        return result.build();
    }
}
