package io.headrace.sddp.policy;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the parts of {@code cuts.json} share. */
final class FileKeys {
    private FileKeys() {}

    static Parameter<Series> numbers(String name, Range range, String description) {
        return Parameter.of(name, new ValueType.Reals(range), description);
    }

    static Parameter<List<Parameters>> groups(String name, String description, Parameter<?>... members) {
        return Parameter.list(name, ValueType.Group.of(members), description).withDefault(List.of());
    }

    /** Keys and values by turns, in that order. Empty lists are left out. */
    static Map<String, Object> content(Object... pairs) {
        Map<String, Object> content = new LinkedHashMap<>();
        for (int at = 0; at < pairs.length; at += 2) {
            Object value = pairs[at + 1];
            if (!(value instanceof List<?> list && list.isEmpty())
                    && !(value instanceof Series series && series.size() == 0)) {
                content.put(((Parameter<?>) pairs[at]).name(), value);
            }
        }
        return content;
    }

    static void require(boolean sound, Parameters owner, Parameter<?> key, String predicate) {
        if (!sound) {
            throw damaged(owner, key, predicate);
        }
    }

    static InvalidInputException damaged(Parameters owner, Parameter<?> key, String predicate) {
        return new InvalidInputException(
                owner.locationOf(key),
                "The file of cuts " + predicate + ".",
                "Use the file as the 'sddp' step wrote it.");
    }
}
