package io.headrace.api.result;

import io.headrace.api.model.Series;
import io.headrace.api.parameter.ValueType;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Data that a later study can load with a {@link ValueType.Stored} parameter. It becomes the file
 * {@code <step id>/<name>.json}, whose first key is {@code format}.
 *
 * @param name lower-case letters, digits and hyphens
 * @param format the version of its layout, from 1
 * @param content text, flags, finite numbers, {@link Series}, and lists and maps of these, in the order to be written
 */
public record Document(String name, int format, Map<String, ?> content) {
    public Document {
        content = Collections.unmodifiableMap(new LinkedHashMap<>(content));
        if (!name.matches("[a-z0-9][a-z0-9-]*")) {
            throw new IllegalArgumentException("A document's name has lower-case letters, digits and hyphens: " + name);
        }
        if (format < 1 || content.containsKey("format")) {
            throw new IllegalArgumentException(
                    "The document '" + name + "' needs one format, from 1, beside its content");
        }
    }
}
