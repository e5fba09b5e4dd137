package io.headrace.scenario.given;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Area;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.scenario.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The keys under which a study gives something for each variable: {@code price}, {@code inflow: {Upper: ...}} and so on.
 *
 * @param <T> what is given for a variable
 */
public final class VariableKeys<T> {
    private static final Parameter<String> KIND = Parameter.choice(
                    "kind", List.of("price", "load", "inflow", "pump_price", "available"), "What is uncertain.")
            .required();
    private static final Parameter<String> OBJECT =
            Parameter.text("object", "Its reservoir, pump or area.").withDefault("");

    /** The variables of a stored file. */
    public static final Parameter<List<Parameters>> STORED = Parameter.list(
                    "variables", ValueType.Group.of(KIND, OBJECT), "What the file describes.")
            .required();

    private final List<VariableKey<T>> keys;

    private record VariableKey<T>(Parameter<?> parameter, Function<Parameters, Map<Variable, T>> reader) {}

    /** {@code what} starts each key's description. */
    public VariableKeys(Function<Dimension, ValueType<T>> type, String what) {
        ValueType<T> price = type.apply(Dimension.PRICE);
        ValueType<T> flow = type.apply(Dimension.FLOW);
        ValueType<T> power = type.apply(Dimension.POWER);
        keys = List.of(
                single("price", Variable.PRICE, price, what + " the price in every area, per MWh."),
                named("inflow", Variable.Kind.INFLOW, flow, what + " each named reservoir's inflow, in m3/s."),
                named("pump_price", Variable.Kind.PUMP_PRICE, price, what + " what each named pump pays, per MWh."),
                single("load", Variable.LOAD, power, what + " the load in every area, in MW."),
                named("area_price", Variable.Kind.PRICE, price, what + " each named area's price, per MWh."),
                named("area_load", Variable.Kind.LOAD, power, what + " each named area's load, in MW."),
                named(
                        "available",
                        Variable.Kind.AVAILABLE,
                        power,
                        what + " what each named renewable could make, in MW."));
    }

    private static <T> VariableKey<T> single(String name, Variable variable, ValueType<T> type, String description) {
        Parameter<T> key = Parameter.of(name, type, description);
        return new VariableKey<>(
                key,
                given -> given.find(key).map(value -> Map.of(variable, value)).orElse(Map.of()));
    }

    private static <T> VariableKey<T> named(String name, Variable.Kind kind, ValueType<T> type, String description) {
        Parameter<Map<String, T>> key = Parameter.of(name, new ValueType.MapOf<>(type), description);
        return new VariableKey<>(key, given -> {
            Map<Variable, T> values = new LinkedHashMap<>();
            given.find(key).orElse(Map.of()).forEach((object, value) -> values.put(new Variable(kind, object), value));
            return values;
        });
    }

    /** These keys, and then some more. */
    public List<Parameter<?>> and(List<Parameter<?>> more) {
        return Stream.concat(keys.stream().<Parameter<?>>map(VariableKey::parameter), more.stream())
                .toList();
    }

    /** What is given, the price first. */
    public Map<Variable, T> read(Parameters given) {
        Map<Variable, T> values = new LinkedHashMap<>();
        keys.forEach(key -> values.putAll(key.reader().apply(given)));
        return values;
    }

    /** A fault for each name that the watercourse lacks. */
    public List<Fault> checkNames(Parameters given, Watercourse watercourse) {
        return keys.stream()
                .flatMap(key ->
                        checkNames(key.reader().apply(given).keySet(), watercourse, given.locationOf(key.parameter()))
                                .stream())
                .toList();
    }

    public static List<Fault> checkNames(Collection<Variable> variables, Watercourse watercourse, Location location) {
        List<Fault> faults = new ArrayList<>();
        Set<Variable> seen = new HashSet<>();
        for (Variable variable : variables) {
            Map.Entry<String, List<String>> known =
                    switch (variable.kind()) {
                        case INFLOW ->
                            Map.entry(
                                    "reservoir",
                                    watercourse.reservoirs().stream()
                                            .map(Reservoir::name)
                                            .toList());
                        case PUMP_PRICE ->
                            Map.entry(
                                    "pump",
                                    watercourse.pumps().stream().map(Pump::name).toList());
                        case AVAILABLE ->
                            Map.entry(
                                    "renewable",
                                    watercourse.renewables().stream()
                                            .map(ThermalUnit::name)
                                            .toList());
                        case PRICE, LOAD ->
                            Map.entry(
                                    "area",
                                    watercourse.areas().stream().map(Area::name).toList());
                    };
            boolean everywhere = variable.equals(Variable.PRICE) || variable.equals(Variable.LOAD);
            if (!everywhere && !known.getValue().contains(variable.object())) {
                faults.add(new Fault(
                        location,
                        "There is no %s named '%s'.".formatted(known.getKey(), variable.object()),
                        Suggestions.forUnknown(variable.object(), known.getValue())));
            }
            if (!seen.add(variable)) {
                faults.add(new Fault(location, "'" + variable + "' stands twice.", "Keep one of them."));
            }
        }
        return faults;
    }

    public static List<Variable> stored(Parameters file) {
        return file.get(STORED).stream()
                .map(item ->
                        new Variable(Variable.Kind.valueOf(item.get(KIND).toUpperCase(Locale.ROOT)), item.get(OBJECT)))
                .toList();
    }
}
