package io.headrace.market;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Feature;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.hydraulics.network.PathEndValues;
import io.headrace.hydraulics.network.PhysicsFeatures;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.results.TruePhysicsReplayer;
import io.headrace.market.regulation.MfrrBids;
import io.headrace.market.regulation.MfrrKeys;
import io.headrace.market.regulation.RegulationCurves;
import io.headrace.market.regulation.RegulationSheets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** What it costs each plant to go up and down from a plan, and the mFRR energy bids that follow. */
@Component(service = Step.class)
public final class Regulation extends PlanFollower {
    @Override
    public String name() {
        return "regulation";
    }

    @Override
    public String description() {
        return "Gives each plant's cost of going up and down from an earlier plan, and its mFRR energy bids.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return MfrrKeys.ALL;
    }

    @Override
    public Set<Feature> features(Parameters step) {
        return PhysicsFeatures.OF_A_HORIZON;
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters step) {
        return MfrrKeys.faults(time, watercourse, step);
    }

    @Override
    StepResult follow(Schedule plan, Watercourse watercourse, RunContext context) {
        requireOnePath(plan, plan.time().steps());
        MfrrBids.requireEuros(context.currency(), context.parameters());
        ScenarioTree tree = plan.tree();
        PlanningProblem network = PlanningProblem.certain(
                plan.time(),
                watercourse,
                ScenarioTree.ofOnePath(
                        "", tree.steps(), tree.variables(), tree.scenario(0).values()),
                PathEndValues.of(new EndValue.PerReservoir(Map.of())));
        double[][] waterValues = watercourse.reservoirs().stream()
                .map(lake -> plan.find(lake.name(), Quantity.WATER_VALUE)
                        .filter(values -> values.stream().allMatch(Double::isFinite))
                        .map(values -> IntStream.range(0, tree.steps())
                                .mapToDouble(values::at)
                                .toArray())
                        .orElseThrow(() -> new InvalidInputException(
                                Location.NOWHERE,
                                "The plan has no water values for reservoir '" + lake.name() + "'.",
                                "Follow a plan that has them, such as one that 'shop' has finished.")))
                .toArray(double[][]::new);
        ReplayedPlan outcome = Replay.of(network, TruePhysicsReplayer.decisions(network, plan));
        RegulationCurves curves =
                new RegulationCurves(outcome, ScheduleItems.of(outcome, waterValues), context.cancellation());
        StepResult.Builder result = StepResult.builder(
                curves.steps() == tree.steps()
                        ? Status.DONE
                        : context.cancellation().reason().map(Status::of).orElseThrow());
        if (!outcome.isFeasible()) {
            result.warning(
                    "The plan breaks hard limits, such as " + outcome.breaches().get(0) + ".",
                    "Mend the plan before you bid on it.");
        }
        new RegulationSheets(curves).addTo(result);
        new MfrrBids(curves, context.parameters()).addTo(result);
        return result.build();
    }
}
