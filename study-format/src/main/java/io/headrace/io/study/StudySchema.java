package io.headrace.io.study;

import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.StepProvider;
import io.headrace.io.text.Literals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The study format as a JSON Schema (draft 7), made from the same descriptions that the reader uses. */
final class StudySchema {
    private static final Map<String, Object> TEXT = object("type", List.of("string", "number"));
    private static final Map<String, Object> NUMBER = object("type", "number");

    private StudySchema() {}

    static Map<String, Object> of(ProviderCatalog providers) {
        // A file may be a part of a study, so nothing outside the pipeline is required of it.
        Map<String, Object> properties = properties(StudyKeys.TOP, false);
        properties.put(
                StudyKeys.PIPELINE,
                object("description", "The steps, in order.", "type", "array", "items", step(providers)));
        Map<String, Object> series = object(
                "anyOf",
                List.of(
                        TEXT,
                        object("type", "array", "items", NUMBER),
                        object(
                                "type",
                                "object",
                                "propertyNames",
                                object("pattern", "^\\d{4}-"),
                                "additionalProperties",
                                NUMBER),
                        object(
                                "type",
                                "object",
                                "required",
                                List.of(YearlySeries.KEY),
                                "additionalProperties",
                                object("type", "object", "additionalProperties", NUMBER)),
                        object("$ref", "#/definitions/series_file")));
        return object(
                "$schema",
                "http://json-schema.org/draft-07/schema#",
                "title",
                "Headrace study",
                "type",
                "object",
                "properties",
                properties,
                "additionalProperties",
                false,
                "definitions",
                object(
                        "series",
                        series,
                        "series_file",
                        shape(new ValueType.Group(SeriesFileAccess.keys(providers)), true)));
    }

    private static Map<String, Object> step(ProviderCatalog providers) {
        List<Object> byProvider = new ArrayList<>();
        for (String use : providers.uses()) {
            StepProvider provider = providers.resolve(use).orElseThrow();
            Map<String, Object> keys = shape(new ValueType.Group(StudyKeys.ofStep(provider)), true);
            keys.put("description", provider.description());
            byProvider.add(object("if", object("properties", object("use", object("const", use))), "then", keys));
        }
        Map<String, Object> step = object(
                "type",
                "object",
                "required",
                List.of("use"),
                "properties",
                object("use", object("enum", providers.uses())));
        if (!byProvider.isEmpty()) {
            step.put("allOf", byProvider);
        }
        return step;
    }

    private static Map<String, Object> properties(List<Parameter<?>> members, boolean whole) {
        Map<String, Object> properties = new LinkedHashMap<>();
        for (Parameter<?> member : members) {
            Map<String, Object> property = object("description", member.description());
            member.defaultValue()
                    .filter(value -> value instanceof Number number
                            ? Double.isFinite(number.doubleValue())
                            : value instanceof String || value instanceof Boolean)
                    .ifPresent(value -> property.put("default", value));
            List<Object> shapes = new ArrayList<>(List.of(shape(member.type(), whole)));
            if (MeasuredStart.isAllowedIn(member)) {
                shapes.add(object(
                        "allOf",
                        List.of(object("type", List.of("string", "object")), object("$ref", "#/definitions/series"))));
            }
            if (!member.isRequired()) {
                shapes.add(object("type", "null"));
            }
            property.put("anyOf", shapes);
            properties.put(member.name(), property);
        }
        return properties;
    }

    private static Map<String, Object> shape(ValueType<?> type, boolean whole) {
        if (type instanceof ValueType.Group group) {
            List<String> required = group.members().stream()
                    .filter(member -> member.isRequired() && (whole || member.equals(WatercourseKeys.NAME)))
                    .map(Parameter::name)
                    .toList();
            return object(
                    "type",
                    "object",
                    "properties",
                    properties(group.members(), whole),
                    "required",
                    required,
                    "additionalProperties",
                    false);
        } else if (type instanceof ValueType.ListOf<?> list) {
            Map<String, Object> item = shape(list.element(), whole);
            return object("anyOf", List.of(object("type", "array", "items", item), item));
        } else if (type instanceof ValueType.MapOf<?> map) {
            return object("type", "object", "additionalProperties", shape(map.value(), whole));
        } else if (type instanceof ValueType.Either<?> either) {
            return object("anyOf", List.of(shape(either.first(), whole), shape(either.second(), whole)));
        } else if (type instanceof ValueType.Points points) {
            List<Object> pair = List.of(ranged("number", points.x()), ranged("number", points.y()));
            return object(
                    "type",
                    "array",
                    "minItems",
                    1,
                    "items",
                    object("type", "array", "items", pair, "minItems", 2, "maxItems", 2));
        } else if (type instanceof ValueType.Reals reals) {
            return object("type", "array", "minItems", 1, "items", ranged("number", reals.range()));
        } else if (type instanceof ValueType.Members) {
            return object(
                    "anyOf",
                    List.of(
                            shape(new ValueType.Observed(Range.ANY), whole),
                            object("type", "array", "items", shape(new ValueType.PerStep(Range.ANY), whole))));
        } else if (type instanceof ValueType.Observed) {
            return object("anyOf", List.of(TEXT, object("$ref", "#/definitions/series_file")));
        } else if (type instanceof ValueType.Pipeline || type instanceof ValueType.Template) {
            return object("$ref", "#/properties/" + StudyKeys.PIPELINE);
        } else if (type instanceof ValueType.PipelineVariant) {
            return shape(ValueType.Group.of(StudyKeys.STEP_INCLUDE), whole);
        } else if (type instanceof ValueType.PerStep || type instanceof ValueType.Forwards) {
            return object("$ref", "#/definitions/series");
        }
        return scalar(type);
    }

    private static Map<String, Object> scalar(ValueType<?> type) {
        if (type instanceof ValueType.Real real) {
            return ranged("number", real.range());
        } else if (type instanceof ValueType.Whole whole) {
            return ranged("integer", whole.range());
        } else if (type instanceof ValueType.Flag) {
            return object("type", "boolean");
        } else if (type instanceof ValueType.Choice choice) {
            return object("enum", choice.options());
        } else if (type instanceof ValueType.Span) {
            return object(
                    "anyOf",
                    List.of(
                            object("type", "string", "pattern", "^" + Literals.DURATION_FORM + "$"),
                            object("const", 0)));
        }
        return TEXT;
    }

    private static Map<String, Object> ranged(String type, Range range) {
        Map<String, Object> schema = object("type", type);
        if (Double.isFinite(range.min())) {
            schema.put(range.minIncluded() ? "minimum" : "exclusiveMinimum", range.min());
        }
        if (Double.isFinite(range.max())) {
            schema.put("maximum", range.max());
        }
        return schema;
    }

    private static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }
}
