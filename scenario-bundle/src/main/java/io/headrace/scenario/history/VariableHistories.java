package io.headrace.scenario.history;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.History;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.Document;
import io.headrace.api.scenario.ScenarioFiles;
import io.headrace.api.scenario.Variable;
import io.headrace.scenario.given.CheckedInput;
import io.headrace.scenario.given.VariableKeys;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The histories of a step's variables: those that it names, those in the model that it loads, or the one after the other. */
public record VariableHistories(List<Variable> variables, List<History> histories) {
    public static final int FORMAT = 1;
    public static final VariableKeys<History> KEYS =
            new VariableKeys<>(measure -> new ValueType.Observed(Range.ANY, measure), "The history of");

    private static final Parameter<List<Parameters>> HISTORIES = Parameter.list(
                    "histories", StoredHistories.TYPE, "The history of each variable.")
            .required();

    /** The key that loads a model, whose file also holds the given keys. */
    public static Parameter<Parameters> modelKey(Parameter<?>... own) {
        return Parameter.of(
                "model",
                new ValueType.Stored(
                        FORMAT,
                        new ValueType.Group(
                                Stream.concat(Stream.of(own), Stream.<Parameter<?>>of(VariableKeys.STORED, HISTORIES))
                                        .toList())),
                "A model.json from an earlier study, in place of a fit. Histories given beside it are newer observations.");
    }

    public static VariableHistories read(Parameters parameters, Parameter<Parameters> model, Watercourse watercourse) {
        CheckedInput.refuse(KEYS.checkNames(parameters, watercourse));
        Map<Variable, History> all =
                parameters.find(model).map(file -> stored(file, watercourse)).orElseGet(LinkedHashMap::new);
        KEYS.read(parameters).forEach((variable, history) -> {
            if (parameters.has(model) && !all.containsKey(variable)) {
                throw new InvalidInputException(
                        parameters.locationOf(model),
                        "The model is of %s, and knows nothing of '%s'.".formatted(all.keySet(), variable),
                        "Leave that history out, or fit a new model.");
            }
            all.merge(
                    variable,
                    StoredHistories.withValues(history, variable.toString(), parameters.location()),
                    StoredHistories::joined);
        });
        if (all.isEmpty()) {
            throw new InvalidInputException(
                    parameters.location(),
                    "The step has no history.",
                    "Give 'price' or 'inflow' as file#column, or a saved 'model'.");
        }
        return new VariableHistories(List.copyOf(all.keySet()), List.copyOf(all.values()));
    }

    private static Map<Variable, History> stored(Parameters file, Watercourse watercourse) {
        List<Variable> variables = VariableKeys.stored(file);
        CheckedInput.refuse(VariableKeys.checkNames(variables, watercourse, file.locationOf(VariableKeys.STORED)));
        Map<Variable, History> all = new LinkedHashMap<>();
        StoredModelKeys.each(file, HISTORIES, variables.size())
                .forEach(history -> all.put(variables.get(all.size()), StoredHistories.read(history)));
        return all;
    }

    public Optional<History> price() {
        return variables.contains(Variable.PRICE)
                ? Optional.of(histories.get(variables.indexOf(Variable.PRICE)))
                : Optional.empty();
    }

    public List<ObservedSeries> on(ModelPeriods periods) {
        return histories.stream()
                .map(history -> ObservedSeries.of(history, periods))
                .toList();
    }

    /** The longest step into which a grid's steps divide, unless some history is coarser than that. */
    public Duration naturalStep(TimeGrid time) {
        BigInteger common = IntStream.range(0, time.steps())
                .mapToObj(step -> BigInteger.valueOf(time.epochMillisOf(step + 1) - time.epochMillisOf(step)))
                .reduce(BigInteger.ZERO, BigInteger::gcd);
        return Duration.ofMillis(Math.max(common.longValue(), coarsest().toMillis()));
    }

    /** The longest of the histories' usual spacings. */
    public Duration coarsest() {
        return histories.stream()
                .map(StoredHistories::spacing)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** {@code model.json}: what a model adds, and then these histories. */
    public Document document(Map<String, Object> own) {
        Map<String, Object> content = new LinkedHashMap<>(own);
        content.put(
                VariableKeys.STORED.name(),
                variables.stream().map(ScenarioFiles::content).toList());
        content.put(
                HISTORIES.name(),
                histories.stream().map(StoredHistories::content).toList());
        return new Document("model", FORMAT, content);
    }
}
