package io.headrace.shop;

import io.headrace.api.fault.Fault;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.model.Feature;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.Schedule;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.Need;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Scheduler;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.network.DemandCheck;
import io.headrace.hydraulics.network.PhysicsFeatures;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TerminalValue;
import io.headrace.hydraulics.program.MemoryEstimate;
import io.headrace.hydraulics.results.PlanFigures;
import io.headrace.hydraulics.results.PlanHandover;
import io.headrace.hydraulics.review.InputReview;
import io.headrace.hydraulics.sources.SeriesSources;
import io.headrace.slp.ConvergenceLog;
import io.headrace.slp.ReserveReport;
import io.headrace.slp.SearchResult;
import io.headrace.slp.SlpSettings;
import io.headrace.slp.SuccessiveLp;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Schedules a watercourse against one forecast, which is the search on a tree of one path. */
@Component(service = Scheduler.class, property = "service.ranking:Integer=1")
public final class Shop implements Scheduler {
    @Override
    public String name() {
        return "shop";
    }

    @Override
    public String description() {
        return "Schedules units, pumps and gates against one forecast, by successive LP with unit commitment.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(
                        SlpSettings.PARAMETERS.stream(),
                        Stream.<Parameter<?>>of(
                                TerminalValue.END_STATE, PlanHandover.STATE_AT, StartPlan.FILE, StartPlan.EARLIER_STEP))
                .toList();
    }

    @Override
    public List<Need> needs(Parameters parameters) {
        return parameters.get(StartPlan.EARLIER_STEP)
                ? List.of(Need.optional(WaterValues.class), Need.requiredBy(StartPlan.EARLIER_STEP, Schedule.class))
                : needs();
    }

    @Override
    public Optional<Set<LpSolver.Capability>> solverNeeds() {
        return Optional.of(Set.of(LpSolver.Capability.INTEGERS, LpSolver.Capability.DUALS));
    }

    @Override
    public Set<Feature> features(Parameters parameters) {
        return PhysicsFeatures.ALL;
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        List<Fault> ofStart = Stream.concat(
                        StartPlan.faults(time, parameters).stream(), PlanHandover.faults(time, parameters).stream())
                .toList();
        return !ofStart.isEmpty()
                ? ofStart
                : MemoryEstimate.refusalIfTooLarge(
                                (double) MemoryEstimate.ofProgram(watercourse, time.steps()),
                                parameters.location(),
                                "The plan's " + time.steps() + " steps",
                                "Use fewer or longer steps, as with a 'resolution'")
                        .map(List::of)
                        .orElseGet(() -> DemandCheck.faults(
                                watercourse, ScenarioTree.deterministic(time.steps()), parameters.location()));
    }

    @Override
    public StepResult schedule(StepInput input, RunContext context) {
        SeriesSources sources = SeriesSources.ofStudy(input).checked(SeriesSources.Intent.CHOSEN);
        ScenarioTree forecast = ScenarioTree.deterministic(input.time().steps());
        TerminalValue ending = TerminalValue.of(input, forecast, context.parameters());
        PlanningProblem network = PlanningProblem.certain(input.time(), input.watercourse(), forecast, ending.byPath());
        List<String> notes = new ArrayList<>();
        SuccessiveLp method = new SuccessiveLp(
                network, SlpSettings.of(context.parameters(), input.watercourse()), context, context::progress);
        SearchResult search = StartPlan.of(input, context.parameters())
                .map(start -> method.runFrom(start.fittedTo(network, notes::add)))
                .orElseGet(method::run);
        Schedule schedule = search.schedule();

        StepResult.Builder result = StepResult.builder(search.status()).product(schedule);
        new PlanHandover(input.time(), input.time().steps(), context.parameters())
                .addTo(result, search.outcome(), schedule);

        result.table(schedule.toTable().as(Table.Purpose.DECISION))
                .figure("objective", "Objective", search.objective(), Money.AMOUNT);
        PlanFigures.addHeadlineTo(result, search.outcome());
        search.addBoundTo(result);
        PlanFigures.addTo(result, search.outcome());
        search.addChartsTo(result, schedule);
        ReserveReport.addTo(result, search.outcome(), context);
        ConvergenceLog.addTo(result, search.log());
        ending.addTo(result);
        notes.forEach(result::note);
        search.notes().forEach(result::note);
        if (network.hasUnits()) {
            result.document(StartPlan.write(search.outcome()));
        }
        new InputReview(input, sources).addTo(result, search.outcome());
        return result.build();
    }
}
