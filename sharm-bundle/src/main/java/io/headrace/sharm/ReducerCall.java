package io.headrace.sharm;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.StepProvider;
import io.headrace.api.step.TreeBuilder;
import io.headrace.api.step.TreeReducer;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Any installed reducer or tree builder, called through the API with one size at a time. */
final class ReducerCall {
    static final Parameter<String> USE = Parameter.text(
                    "reducer", "The provider, or the role, that makes the smaller trees.")
            .withDefault("reduction");
    static final Parameter<Map<String, String>> OPTIONS = Parameter.of(
                    "with",
                    new ValueType.MapOf<>(new ValueType.Text()),
                    "The reducer's other parameters, such as its norm.")
            .withDefault(Map.of());

    private final StepProvider provider;
    private final Parameters step;

    /** Throws an {@link InvalidInputException} if the step names no such provider. */
    ReducerCall(ProviderCatalog providers, Parameters step) {
        this.step = step;
        provider = providers
                .resolve(step.get(USE))
                .filter(ReducerCall::makesTrees)
                .orElseThrow(() -> new InvalidInputException(
                        step.locationOf(USE),
                        "No installed reducer answers to '" + step.get(USE) + "'.",
                        Suggestions.forUnknown(
                                step.get(USE),
                                providers.uses().stream()
                                        .filter(use -> makesTrees(
                                                providers.resolve(use).orElseThrow()))
                                        .toList())));
    }

    private static boolean makesTrees(StepProvider provider) {
        return (provider instanceof TreeReducer || provider instanceof TreeBuilder)
                && provider.makes().contains(ScenarioTree.class);
    }

    String name() {
        return provider.name();
    }

    /** The reducer's own parameters, with the size under the key by which the step lists it. */
    Parameters parameters(Parameter<?> sizeKey, double size) {
        Parameters values = Parameters.at(step.location());
        for (Map.Entry<String, String> option : step.get(OPTIONS).entrySet()) {
            values = with(values, option.getKey(), option.getValue(), step.locationOf(OPTIONS));
        }
        if (step.get(OPTIONS).containsKey(sizeKey.name())) {
            throw new InvalidInputException(
                    step.locationOf(OPTIONS),
                    "'" + sizeKey + "' stands both in the step and under 'with'.",
                    "Keep the step's.");
        }
        return with(values, sizeKey.name(), Numbers.rounded(size, MathContext.DECIMAL64), step.locationOf(sizeKey));
    }

    List<Fault> faults(TimeGrid time, Watercourse watercourse, Parameters values) {
        List<Fault> missing = provider.parameters().stream()
                .filter(parameter -> parameter.isRequired() && !values.has(parameter))
                .map(parameter ->
                        step.fault(OPTIONS, "'%s' needs '%s'.".formatted(name(), parameter), "Give it under 'with'."))
                .toList();
        return missing.isEmpty() ? provider.check(time, watercourse, values) : missing;
    }

    StepResult reduce(StepInput input, RunContext context) {
        return provider instanceof TreeReducer reducer
                ? reducer.reduce(input, context)
                : ((TreeBuilder) provider).build(input, context);
    }

    private Parameters with(Parameters values, String key, String text, Location where) {
        Parameter<?> parameter = provider.parameters().stream()
                .filter(each -> each.name().equals(key))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        where,
                        "'%s' has no parameter '%s'.".formatted(name(), key),
                        Suggestions.forUnknown(
                                key,
                                provider.parameters().stream()
                                        .map(Parameter::name)
                                        .toList())));
        return with(values, parameter, text, where);
    }

    @SuppressWarnings("unchecked") // each branch of read() gives the value type of its own ValueType
    private <T> Parameters with(Parameters values, Parameter<T> parameter, String text, Location where) {
        Object value = read(parameter.type(), text)
                .orElseThrow(() -> new InvalidInputException(
                        where,
                        "'%s' cannot take '%s' for '%s' here.".formatted(name(), text, parameter),
                        "It must be " + parameter.type().describe() + "."));
        return values.with(parameter, (T) value, where);
    }

    private static Optional<?> read(ValueType<?> type, String text) {
        Optional<Double> number = Optional.of(text)
                .filter(digits -> digits.matches("-?\\d*\\.?\\d+([eE][-+]?\\d+)?"))
                .map(Double::valueOf);
        if (type instanceof ValueType.Real real) {
            return number.filter(real.range()::contains);
        }
        if (type instanceof ValueType.Whole whole) {
            return number.filter(value -> whole.range().contains(value) && value == value.intValue())
                    .map(Double::intValue);
        }
        if (type instanceof ValueType.Choice choice) {
            return Optional.of(text).filter(choice.options()::contains);
        }
        if (type instanceof ValueType.Flag) {
            return Optional.of(text).filter(Set.of("true", "false")::contains).map(Boolean::valueOf);
        }
        return type instanceof ValueType.Text ? Optional.of(text) : Optional.empty();
    }
}
