package io.headrace.api.parameter;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;

/** The values given for some {@link Parameter}s, each with its place in the input. */
public final class Parameters {
    /** Nothing given, so every parameter has its default. */
    public static final Parameters NONE = at(Location.NOWHERE);

    private final Location location;
    private final Map<String, Object> values;
    private final Map<String, Location> locations;

    private Parameters(Location location, Map<String, Object> values, Map<String, Location> locations) {
        this.location = location;
        this.values = values;
        this.locations = locations;
    }

    /** No values yet, for an object that stands at the given place. */
    public static Parameters at(Location location) {
        return new Parameters(location, Map.of(), Map.of());
    }

    /** A copy in which a key has a value. The value is not checked against the key's range. */
    public <T> Parameters with(Parameter<T> parameter, T value) {
        return with(parameter, value, location);
    }

    /** The same, with the place that faults in the key point at. */
    public <T> Parameters with(Parameter<T> parameter, T value, Location where) {
        Map<String, Object> more = new HashMap<>(values);
        more.put(parameter.name(), value);
        Parameters located = withUnreadable(parameter, where);
        return new Parameters(location, more, located.locations);
    }

    /** Notes that a key was written but is faulty, so that a reader does not also call it missing. */
    public Parameters withUnreadable(Parameter<?> parameter, Location where) {
        Map<String, Location> more = new HashMap<>(locations);
        more.put(parameter.name(), where);
        return new Parameters(location, values, more);
    }

    /**
     * The given value, else the default.
     *
     * @throws NoSuchElementException if there is neither; use {@link #find} for such parameters
     */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter).orElseThrow(() -> new NoSuchElementException("'" + parameter + "' has no value"));
    }

    /** The given value, else the default, if there is one. */
    @SuppressWarnings("unchecked") // with() admits only a T under this name
    public <T> Optional<T> find(Parameter<T> parameter) {
        return has(parameter) ? Optional.ofNullable((T) values.get(parameter.name())) : parameter.defaultValue();
    }

    /** Whether the user wrote this key. */
    public boolean has(Parameter<?> parameter) {
        return locations.containsKey(parameter.name());
    }

    /** Where the object as a whole stands. */
    public Location location() {
        return location;
    }

    /** Where a key stands, or the object if the key was not written. */
    public Location locationOf(Parameter<?> parameter) {
        return locations.getOrDefault(parameter.name(), location);
    }

    /** A fault that points at a key. */
    public Fault fault(Parameter<?> parameter, String problem, String remedy) {
        return new Fault(locationOf(parameter), problem, remedy);
    }

    /**
     * A fault for each of some keys that the user wrote, although it would do nothing.
     *
     * @param when ends the sentence "'key' has no effect"
     */
    public List<Fault> withoutEffect(List<Parameter<?>> keys, String when, String remedy) {
        return keys.stream()
                .filter(this::has)
                .map(key -> fault(key, "'" + key + "' has no effect " + when + ".", remedy))
                .toList();
    }
}
