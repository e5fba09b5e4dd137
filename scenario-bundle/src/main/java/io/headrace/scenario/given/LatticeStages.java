package io.headrace.scenario.given;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.ScenarioFiles;
import io.headrace.api.scenario.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a lattice from a step's keys or from a file, which have the same layout. */
public final class LatticeStages {
    private static final VariableKeys<Double> VALUES =
            new VariableKeys<>(measure -> new ValueType.Real(Range.ANY), "Sets");
    private static final ValueType<Series> ROW = new ValueType.Reals(Range.ANY);
    private static final Parameter<Double> PROBABILITY =
            Parameter.number("probability", Range.ANY, "Its probability; equal if left out.");
    private static final Parameter<List<Parameters>> STATES = Parameter.list(
                    "states",
                    new ValueType.Group(VALUES.and(List.of())),
                    "The stage's states; one that sets nothing if left out.")
            .withDefault(List.of(Parameters.NONE));
    private static final Parameter<List<Series>> TRANSITION = Parameter.list(
            "transition",
            ROW,
            "A row of probabilities for each state of the stage before; one row in the first stage.");
    private static final Parameter<List<Parameters>> OUTCOMES = Parameter.list(
                    "outcomes",
                    new ValueType.Group(VALUES.and(List.of(PROBABILITY))),
                    "Draws that are independent of the state and the past.")
            .withDefault(List.of(Parameters.NONE));

    public static final Parameter<List<Parameters>> STAGES =
            Parameter.list("stages", ValueType.Group.of(STATES, TRANSITION, OUTCOMES), "One stage for each step.");
    public static final Parameter<List<Series>> CLOSING = Parameter.list(
            "closing_transition",
            ROW,
            "For cyclic use, the probabilities from the last stage's states to the first's.");
    public static final ValueType.Stored FILE = new ValueType.Stored(
            ScenarioFiles.LATTICE_FORMAT, ValueType.Group.of(StoredTime.TIME, STAGES.required(), CLOSING));

    private final Watercourse watercourse;
    private final List<Fault> faults = new ArrayList<>();
    private final ProbabilityChecks probabilities = new ProbabilityChecks(faults);

    private LatticeStages(Watercourse watercourse) {
        this.watercourse = watercourse;
    }

    /** Takes the stages from a file if the step has one, and else from the step. */
    public static CheckedInput<Lattice> read(
            Parameters step, Optional<Parameters> file, TimeGrid time, Watercourse watercourse) {
        Parameters holder = file.orElse(step);
        // A step's own 'time' is another key than a file's.
        return new LatticeStages(watercourse)
                .lattice(holder, step.has(CLOSING) ? step : holder, file.orElse(Parameters.NONE), time);
    }

    private CheckedInput<Lattice> lattice(Parameters holder, Parameters closer, Parameters file, TimeGrid time) {
        List<Parameters> given = holder.get(STAGES);
        if (given.size() != time.steps()) {
            CheckedInput.refuse(List.of(holder.fault(
                    STAGES,
                    "The lattice has %s stages, but the study has %s steps.".formatted(given.size(), time.steps()),
                    "Give one stage for each step.")));
        }
        faults.addAll(StoredTime.check(file, time));
        List<Lattice.Stage> stages = new ArrayList<>();
        int before = 1;
        for (Parameters stage : given) {
            stages.add(stage(stage, "stage " + (stages.size() + 1), before));
            before = stage.get(STATES).size();
        }
        int first = stages.get(0).states().size();
        List<Series> closing = closer.has(CLOSING) || first == 1
                ? matrix(closer, CLOSING, "the closing transition", before, first)
                : List.of();
        CheckedInput.refuse(faults);
        return new CheckedInput<>(
                new Lattice(stages, closing),
                Stream.concat(probabilities.note().stream(), StoredTime.note(file, time).stream())
                        .toList());
    }

    private Lattice.Stage stage(Parameters stage, String name, int statesBefore) {
        List<Parameters> outcomes = stage.get(OUTCOMES);
        List<Map<Variable, Double>> states =
                stage.get(STATES).stream().map(this::values).toList();
        if (states.isEmpty() || outcomes.isEmpty()) {
            CheckedInput.refuse(List.of(new Fault(
                    stage.location(),
                    "The list of %s in %s is empty.".formatted(states.isEmpty() ? STATES : OUTCOMES, name),
                    "Fill it, or leave the key out.")));
        }
        Series weights = probabilities.checked(
                Series.generate(
                        outcomes.size(), i -> outcomes.get(i).find(PROBABILITY).orElse(1.0 / outcomes.size())),
                "of the outcomes in " + name,
                stage.locationOf(OUTCOMES));
        List<Lattice.Outcome> draws = IntStream.range(0, outcomes.size())
                .mapToObj(i -> new Lattice.Outcome(weights.at(i), values(outcomes.get(i))))
                .toList();
        draws.stream()
                .flatMap(draw -> draw.values().keySet().stream())
                .distinct()
                .filter(variable -> states.stream().anyMatch(state -> state.containsKey(variable)))
                .forEach(variable -> faults.add(stage.fault(
                        OUTCOMES,
                        "Both a state and an outcome of one stage set '" + variable + "'.",
                        "Set it in only one of them.")));
        return new Lattice.Stage(
                states, matrix(stage, TRANSITION, "the transition to " + name, statesBefore, states.size()), draws);
    }

    private Map<Variable, Double> values(Parameters setter) {
        faults.addAll(VALUES.checkNames(setter, watercourse));
        return VALUES.read(setter);
    }

    private List<Series> matrix(Parameters holder, Parameter<List<Series>> key, String name, int from, int to) {
        List<Series> rows = holder.find(key).orElse(to == 1 ? Collections.nCopies(from, Series.of(1)) : List.of());
        if (rows.size() != from || rows.stream().anyMatch(row -> row.size() != to)) {
            String lengths = rows.stream()
                    .map(row -> String.valueOf(row.size()))
                    .distinct()
                    .collect(Collectors.joining(" or "));
            faults.add(holder.fault(
                    key,
                    rows.isEmpty()
                            ? "There are no probabilities for " + name + "."
                            : "The shape of %s is %s by %s.".formatted(name, rows.size(), lengths),
                    "Give '%s' %s by %s: a row for each state that it comes from, and a column for each that it leads to."
                            .formatted(key, from, to)));
            return rows;
        }
        return IntStream.range(0, from)
                .mapToObj(row -> probabilities.checked(
                        rows.get(row), "in row " + (row + 1) + " of " + name, holder.locationOf(key)))
                .toList();
    }
}
