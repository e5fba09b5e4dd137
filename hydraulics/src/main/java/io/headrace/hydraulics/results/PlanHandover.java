package io.headrace.hydraulics.results;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.RiverState;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.plan.PlannedState;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What a plan hands on: a switching list to the control room, and the river's state to the next plan. */
public final class PlanHandover {
    public static final Parameter<Instant> STATE_AT = Parameter.of(
            "state_at",
            new ValueType.Moment(),
            "When the state in state.yaml is taken; if left out, at the end of the plan, or on a tree of its common part.");

    private static final Map<Quantity, Measure> RAMPED = Map.of(
            Quantity.POWER,
            Measure.POWER,
            Quantity.CONSUMPTION,
            Measure.CONSUMPTION,
            Quantity.DISCHARGE,
            Measure.DISCHARGE,
            Quantity.FLOW,
            Measure.FLOW,
            Quantity.TRADE,
            Measure.TRADE);

    private final int sharedSteps;
    private final int stateSteps;

    /** Refuses a time for the state at which the paths have parted, so make it before the search. */
    public PlanHandover(TimeGrid time, int sharedSteps, Parameters step) {
        this.sharedSteps = sharedSteps;
        stateSteps = step.find(STATE_AT)
                .map(moment -> stepsUntil(moment, time).orElseThrow())
                .orElse(sharedSteps);
        if (stateSteps > sharedSteps) {
            throw new InvalidInputException(
                    step.locationOf(STATE_AT),
                    "The state is asked for at %s, and the paths share one plan only until %s."
                            .formatted(time.stamp(stateSteps), time.stamp(sharedSteps)),
                    "Raise 'common_steps' to " + stateSteps + ", or ask for an earlier state.");
        }
    }

    /** A fault if the state is asked for at a time at which no step ends. */
    public static List<Fault> faults(TimeGrid time, Parameters step) {
        return step
                .find(STATE_AT)
                .filter(moment -> stepsUntil(moment, time).isEmpty())
                .map(moment -> step.fault(
                        STATE_AT,
                        "No step ends at %s, for which the state is asked. The plan has %s."
                                .formatted(moment.atZone(time.zone()).toOffsetDateTime(), time),
                        "Ask for it at the end of a step."))
                .stream()
                .toList();
    }

    private static OptionalInt stepsUntil(Instant moment, TimeGrid time) {
        return IntStream.rangeClosed(1, time.steps())
                .filter(edge -> time.epochMillisOf(edge) == moment.toEpochMilli())
                .findFirst();
    }

    /** Adds nothing if the paths share no step. */
    public void addTo(StepResult.Builder result, ReplayedPlan outcome, Schedule schedule) {
        if (sharedSteps > 0) {
            result.table(new SwitchingList(outcome.network(), schedule, sharedSteps).table(outcome.plan()))
                    .product(state(schedule, outcome.network().watercourse()));
        }
    }

    /** The paths have the same units running, but their own inflows. */
    private PlannedState state(Schedule schedule, Watercourse watercourse) {
        ScenarioTree tree = schedule.tree();
        int[] nodes = IntStream.range(0, tree.nodeCount())
                .filter(node -> tree.stepOf(node) == stateSteps - 1)
                .toArray();
        List<RiverState> states = Arrays.stream(nodes)
                .mapToObj(node -> stateAt(node, schedule, watercourse))
                .toList();
        RiverState first = states.get(0);
        // Differences from the first keep a value exact on which the paths agree.
        ToDoubleFunction<ToDoubleFunction<RiverState>> mean = value -> value.applyAsDouble(first)
                + IntStream.range(0, nodes.length)
                        .mapToDouble(index -> tree.probabilityOf(nodes[index])
                                * (value.applyAsDouble(states.get(index)) - value.applyAsDouble(first)))
                        .sum();
        RiverState.Builder expected = first.toBuilder();
        first.volumes()
                .keySet()
                .forEach(name -> expected.volume(name, Math.max(0, mean.applyAsDouble(state -> state.volumes()
                        .getOrDefault(name, 0.0)))));
        first.lastValues()
                .keySet()
                .forEach(term -> expected.lastValue(
                        term, mean.applyAsDouble(state -> state.lastValues().getOrDefault(term, 0.0))));
        first.totals()
                .keySet()
                .forEach(name -> expected.total(
                        name, mean.applyAsDouble(state -> state.totals().getOrDefault(name, 0.0))));
        first.releases()
                .forEach((outlet, flows) -> expected.release(
                        outlet,
                        new Curve(
                                flows.x(),
                                Series.generate(
                                        flows.size(),
                                        point -> Math.max(0, mean.applyAsDouble(state -> state.releases()
                                                .getOrDefault(outlet, flows)
                                                .y()
                                                .at(point)))))));
        return new PlannedState(expected.build(), states.stream().anyMatch(state -> !state.volumes()
                .equals(first.volumes())));
    }

    /** With every last flow and power, since the next study may have ramps that this one lacks. */
    private RiverState stateAt(int node, Schedule schedule, Watercourse watercourse) {
        RiverState ofRamps = schedule.stateAfter(watercourse, schedule.tree().scenarioAt(node), stateSteps);
        RiverState.Builder state = ofRamps.toBuilder();
        for (Schedule.Item item : schedule.items()) {
            Optional.ofNullable(RAMPED.get(item.quantity()))
                    .map(measure -> new Limit.Term(measure, item.object()))
                    .filter(term -> !ofRamps.lastValues().containsKey(term))
                    .ifPresent(term -> state.lastValue(term, item.values().at(node)));
        }
        return state.build();
    }
}
