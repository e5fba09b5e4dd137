package io.headrace.scenario.given;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioFiles;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a {@code tree.json}. */
public final class TreeFile {
    private static final Parameter<String> NAME = Parameter.text("name", "The path's name.");
    private static final Parameter<Double> PROBABILITY = Parameter.number(
                    "probability", Range.ANY, "The path's probability.")
            .required();
    private static final Parameter<List<Series>> VALUES = Parameter.list(
                    "values", new ValueType.Reals(Range.ANY), "For each variable, a value per step.")
            .required();
    private static final Parameter<List<Parameters>> SCENARIOS = Parameter.list(
                    "scenarios", ValueType.Group.of(NAME, PROBABILITY, VALUES), "The paths.")
            .required();

    public static final ValueType.Stored TYPE = new ValueType.Stored(
            ScenarioFiles.TREE_FORMAT, ValueType.Group.of(StoredTime.TIME, VariableKeys.STORED, SCENARIOS));

    private TreeFile() {}

    public static CheckedInput<ScenarioTree> read(Parameters file, TimeGrid time, Watercourse watercourse) {
        List<Variable> variables = VariableKeys.stored(file);
        List<Parameters> paths = file.get(SCENARIOS);
        List<Fault> faults = new ArrayList<>(StoredTime.check(file, time));
        faults.addAll(VariableKeys.checkNames(variables, watercourse, file.locationOf(VariableKeys.STORED)));
        for (Parameters path : paths) {
            List<Series> values = path.get(VALUES);
            if (values.size() != variables.size()) {
                faults.add(path.fault(
                        VALUES,
                        "A path has %s lists of values for %s variables.".formatted(values.size(), variables.size()),
                        "Give it one for each."));
            }
            values.stream()
                    .filter(series -> series.size() != time.steps())
                    .forEach(series -> faults.add(path.fault(
                            VALUES,
                            "A path has %s values, but the study has %s steps.".formatted(series.size(), time.steps()),
                            "Give the step the 'time' on which the file was made.")));
        }
        ProbabilityChecks probabilities = new ProbabilityChecks(faults);
        Series weights = probabilities.checked(
                Series.generate(paths.size(), path -> paths.get(path).get(PROBABILITY)),
                "of the paths",
                file.locationOf(SCENARIOS));
        CheckedInput.refuse(faults);
        List<Scenario> scenarios = IntStream.range(0, paths.size())
                .mapToObj(path -> new Scenario(
                        paths.get(path).find(NAME).orElse(String.valueOf(path + 1)),
                        weights.at(path),
                        paths.get(path).get(VALUES)))
                .toList();
        return new CheckedInput<>(
                new ScenarioTree(time.steps(), variables, scenarios),
                Stream.concat(probabilities.note().stream(), StoredTime.note(file, time).stream())
                        .toList());
    }
}
