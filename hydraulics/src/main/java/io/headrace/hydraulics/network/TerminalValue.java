package io.headrace.hydraulics.network;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.StateValues;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.StepInput;
import java.io.Serializable;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the water is worth at the end of a step's horizon.
 *
 * @param notes what the user should know of it
 * @param warnings why it should not be relied on
 */
public record TerminalValue(PathEndValues byPath, List<String> notes, List<Fault> warnings) implements Serializable {
    public static final Parameter<Integer> END_STATE = Parameter.whole(
            "end_state",
            Range.atLeast(1),
            "The lattice state, from 1, whose water values every path ends on; for each path the nearest if left out.");

    public TerminalValue(EndValue value, List<String> notes) {
        this(PathEndValues.of(value), notes, List.of());
    }

    /** One end value for all paths, in the state of their mean price. */
    public EndValue value() {
        return byPath.common();
    }

    /** For a step that takes {@link #value} and {@link #notes} alone. The warnings are then among the notes. */
    public static TerminalValue of(StepInput input, ScenarioTree tree) {
        TerminalValue ending = of(input, tree, Parameters.NONE);
        return new TerminalValue(
                ending.value(),
                Stream.concat(
                                input.find(WaterValues.class).stream()
                                        .flatMap(
                                                values -> values
                                                        .notes(
                                                                input.time()
                                                                        .end()
                                                                        .toInstant(),
                                                                meanPrice(input, tree))
                                                        .stream()),
                                ending.warnings.stream().map(warning -> "Warning: " + warning))
                        .distinct()
                        .toList());
    }

    /** From earlier water values, or else the study's own. The step may have {@link #END_STATE}. */
    public static TerminalValue of(StepInput input, ScenarioTree tree, Parameters step) {
        TimeGrid time = input.time();
        Instant end = time.end().toInstant();
        Optional<WaterValues> values = input.find(WaterValues.class);
        List<StateValues> stages = values.map(known -> known.byState(end)).orElse(List.of());
        int named = namedState(step, stages);
        if (values.isEmpty()) {
            return new TerminalValue(
                    PathEndValues.of(EndValue.of(EnergyValues.resolved(time, input.watercourse()))),
                    List.of(),
                    EnergyValues.warnings(time, input.watercourse()));
        }
        OptionalDouble price = meanPrice(input, tree);
        PathEndValues byPath = new PathEndValues(values.get().at(end, price), stages, named);
        List<String> notes =
                new ArrayList<>(values.get().notes(end, stages.isEmpty() ? price : OptionalDouble.empty()));
        // Those are about the one end value of at(), which the states replace.
        notes.removeIf(note -> !stages.isEmpty() && note.startsWith("Warning: "));
        stages.stream()
                .max(Comparator.comparingDouble(StateValues::share))
                .filter(stage -> stage.states().size() > 1)
                .ifPresent(stage -> notes.add(statesReached(byPath, stage, input, tree)));
        List<Fault> warnings = new ArrayList<>(values.get().warningsForPlan(time, input.watercourse()));
        unvalued(byPath.common(), input.watercourse())
                .forEach(name -> warnings.add(new Fault(
                        Location.NOWHERE,
                        "The water values do not cover reservoir '" + name
                                + "', so its water is worth nothing at the end.",
                        "Compute them for this watercourse.")));
        return new TerminalValue(byPath, List.copyOf(notes), List.copyOf(warnings));
    }

    /** Adds its notes and warnings to a step's result. */
    public void addTo(StepResult.Builder result) {
        notes.forEach(result::note);
        warnings.forEach(result::warning);
    }

    private static int namedState(Parameters step, List<StateValues> stages) {
        int named = step.find(END_STATE).orElse(0);
        if (named > 0 && stages.isEmpty()) {
            throw new InvalidInputException(
                    step.locationOf(END_STATE),
                    "'end_state' has no effect, since the step ends on no water values with states.",
                    "Remove it, or put 'sdp' or 'sddp' before the step.");
        }
        int most =
                stages.stream().mapToInt(stage -> stage.states().size()).max().orElse(0);
        for (StateValues stage : stages) {
            List<Integer> possible = IntStream.rangeClosed(1, stage.states().size())
                    .filter(state -> stage.states().get(state - 1).probability() > 0)
                    .boxed()
                    .toList();
            if (named > 0 && stage.states().size() >= Math.min(2, most) && !possible.contains(named)) {
                throw new InvalidInputException(
                        step.locationOf(END_STATE),
                        "The lattice cannot be in state " + named + " where the horizon ends.",
                        "Set 'end_state' to one of " + possible + ".");
            }
        }
        return named;
    }

    private static String statesReached(PathEndValues values, StateValues stage, StepInput input, ScenarioTree tree) {
        double[] reached = new double[stage.states().size()];
        for (Scenario path : tree.scenarios()) {
            double[] weights = values.states(stage, input.time(), input.watercourse(), tree.variables(), path);
            Arrays.setAll(reached, state -> reached[state] + path.probability() * weights[state]);
        }
        return (values.namedState() > 0
                        ? "Every path ends in the state that 'end_state' names: "
                        : "Each path ends in the state nearest to it: ")
                + IntStream.range(0, reached.length)
                        .filter(state -> reached[state] > 0)
                        .mapToObj(state -> "%s %% in state %s (price %s)"
                                .formatted(
                                        Numbers.rounded(100 * reached[state], new MathContext(3)),
                                        state + 1,
                                        Numbers.rounded(
                                                stage.states().get(state).price(), new MathContext(4))))
                        .collect(Collectors.joining(", "))
                + ".";
    }

    /** Of the first area that trades. */
    private static OptionalDouble meanPrice(StepInput input, ScenarioTree tree) {
        TimeGrid time = input.time();
        NodeSeries forecast = new NodeSeries(input.watercourse(), tree);
        return IntStream.range(0, input.watercourse().areas().size())
                .filter(forecast::trades)
                .mapToDouble(area -> IntStream.range(0, tree.nodeCount())
                                .mapToDouble(node -> tree.probabilityOf(node)
                                        * time.hours(tree.stepOf(node))
                                        * forecast.price(area, node))
                                .sum()
                        / time.hoursBefore(time.steps()))
                .findFirst();
    }

    /** A step's own files can change the watercourse, so it need not be the one that the values were made for. */
    private static List<String> unvalued(EndValue value, Watercourse watercourse) {
        List<String> own =
                watercourse.reservoirs().stream().map(Reservoir::name).toList();
        Set<String> valued = new TreeSet<>();
        if (value instanceof EndValue.PerReservoir each) {
            valued.addAll(each.values().keySet());
        }
        value.cutSets().forEach(set -> set.cuts()
                .forEach(cut -> valued.addAll(cut.slopes().keySet())));
        for (String name : valued) {
            if (!own.contains(name)) {
                throw new InvalidInputException(
                        Location.NOWHERE,
                        "The water values are for a reservoir '" + name + "', which this step does not have.",
                        "Compute them for this watercourse.");
            }
        }
        return own.stream().filter(name -> !valued.contains(name)).toList();
    }
}
