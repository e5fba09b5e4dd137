package io.headrace.api.scenario;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Column;
import io.headrace.api.result.Document;
import io.headrace.api.result.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Trees and lattices as the files of a step's result. {@code ensemble} and {@code markov} read them back. */
public final class ScenarioFiles {
    /** The version of the layout of {@code tree.json}. */
    public static final int TREE_FORMAT = 1;

    /** The version of the layout of {@code lattice.json}. */
    public static final int LATTICE_FORMAT = 1;

    private ScenarioFiles() {}

    /** {@code tree.json}. */
    public static Document document(ScenarioTree tree, TimeGrid time) {
        Map<String, Object> content = new LinkedHashMap<>();
        content.put("time", content(time));
        content.put(
                "variables",
                tree.variables().stream().map(ScenarioFiles::content).toList());
        content.put(
                "scenarios",
                tree.scenarios().stream()
                        .map(path -> content(path, tree.steps()))
                        .toList());
        return new Document("tree", TREE_FORMAT, content);
    }

    /** {@code lattice.json}. */
    public static Document document(Lattice lattice, TimeGrid time) {
        Map<String, Object> content = new LinkedHashMap<>();
        content.put("time", content(time));
        content.put(
                "stages", lattice.stages().stream().map(ScenarioFiles::content).toList());
        if (!lattice.closingTransition().isEmpty()) {
            content.put("closing_transition", lattice.closingTransition());
        }
        return new Document("lattice", LATTICE_FORMAT, content);
    }

    /** {@code paths.csv}, with a row for each path and step. */
    public static Table table(ScenarioTree tree, TimeGrid time) {
        int steps = tree.steps();
        int rows = tree.scenarioCount() * steps;
        List<String> stamps = IntStream.range(0, steps).mapToObj(time::stamp).toList();
        List<Column> columns = new ArrayList<>();
        columns.add(new Column.Textual(
                "scenario",
                IntStream.range(0, rows)
                        .mapToObj(row -> tree.scenario(row / steps).name())
                        .toList()));
        columns.add(new Column.Numeric("probability", Series.generate(rows, row -> tree.scenario(row / steps)
                .probability())));
        columns.add(new Column.Textual(
                "time",
                IntStream.range(0, rows)
                        .mapToObj(row -> stamps.get(row % steps))
                        .toList()));
        List<Variable> variables = tree.variables();
        IntStream.range(0, variables.size())
                .forEach(variable -> columns.add(new Column.Numeric(
                        variables.get(variable).toString(), Series.generate(rows, row -> tree.scenario(row / steps)
                                .values()
                                .get(variable)
                                .at(row % steps)))));
        return new Table("paths", "Paths", columns);
    }

    /** A variable as stored files name it: its {@code kind}, and its {@code object} if it has one. */
    public static Map<String, Object> content(Variable variable) {
        Map<String, Object> content = new LinkedHashMap<>();
        content.put("kind", key(variable));
        if (!variable.object().isEmpty()) {
            content.put("object", variable.object());
        }
        return content;
    }

    private static Map<String, Object> content(TimeGrid time) {
        Map<String, Object> content = new LinkedHashMap<>();
        content.put("start", time.stamp(0));
        content.put("hours", Series.generate(time.steps(), time::hours));
        return content;
    }

    private static Map<String, Object> content(Scenario path, int steps) {
        Map<String, Object> content = new LinkedHashMap<>();
        content.put("name", path.name());
        content.put("probability", path.probability());
        content.put(
                "values",
                path.values().stream()
                        .map(values -> Series.generate(steps, values::at))
                        .toList());
        return content;
    }

    private static Map<String, Object> content(Lattice.Stage stage) {
        Map<String, Object> content = new LinkedHashMap<>();
        content.put(
                "states", stage.states().stream().map(ScenarioFiles::settings).toList());
        content.put("transition", stage.transition());
        content.put(
                "outcomes",
                stage.outcomes().stream().map(ScenarioFiles::content).toList());
        return content;
    }

    private static Map<String, Object> content(Lattice.Outcome outcome) {
        Map<String, Object> content = new LinkedHashMap<>();
        content.put("probability", outcome.probability());
        content.putAll(settings(outcome.values()));
        return content;
    }

    private static Map<String, Object> settings(Map<Variable, Double> values) {
        Map<String, Object> content = new LinkedHashMap<>();
        Map<String, Map<String, Double>> named = new LinkedHashMap<>();
        values.forEach((variable, value) -> {
            if (variable.object().isEmpty()) {
                content.put(key(variable), value);
            } else {
                boolean ofArea = variable.kind() == Variable.Kind.PRICE || variable.kind() == Variable.Kind.LOAD;
                named.computeIfAbsent((ofArea ? "area_" : "") + key(variable), key -> new LinkedHashMap<>())
                        .put(variable.object(), value);
            }
        });
        content.putAll(named);
        return content;
    }

    private static String key(Variable variable) {
        return variable.kind().name().toLowerCase(Locale.ROOT);
    }
}
