package io.headrace.scenario.history;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Helps to write a model's part of a file, and to read it back. */
public final class StoredModelKeys {
    private StoredModelKeys() {}

    public static Parameter<Series> numbers(String name, Range range, String description) {
        return Parameter.of(name, new ValueType.Reals(range), description).required();
    }

    public static Parameter<List<Series>> rows(String name, Range range, String description) {
        return Parameter.list(name, new ValueType.Reals(range), description).required();
    }

    public static Parameter<Parameters> group(String name, ValueType.Group members, String description) {
        return Parameter.of(name, members, description).required();
    }

    /** A map to write, from each key followed by its value. */
    public static Map<String, Object> content(Object... keysAndValues) {
        Map<String, Object> content = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            content.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
        }
        return content;
    }

    /** Refuses a file whose parts do not fit together. */
    public static void require(boolean fits, Parameters holder, Parameter<?> key) {
        if (!fits) {
            throw new InvalidInputException(
                    holder.locationOf(key),
                    "'" + key + "' does not fit the rest of the model, so the file is damaged.",
                    "Fit the model again.");
        }
    }

    /** A list with an item for each variable. */
    public static <T> List<T> each(Parameters holder, Parameter<List<T>> key, int variables) {
        require(holder.get(key).size() == variables, holder, key);
        return holder.get(key);
    }
}
