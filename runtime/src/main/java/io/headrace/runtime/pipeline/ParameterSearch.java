package io.headrace.runtime.pipeline;

import io.headrace.api.fault.Location;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds values among a step's parameters, however deep, by their descriptions. */
final class ParameterSearch {
    private final List<FoundValue> found = new ArrayList<>();

    private record FoundValue(String path, Object value, Location location) {}

    private ParameterSearch(WiredStep step) {
        group("", step.provider().parameters(), step.definition().parameters());
    }

    static Map<String, Integer> seeds(WiredStep step) {
        Map<String, Integer> seeds = new LinkedHashMap<>();
        for (FoundValue key : new ParameterSearch(step).found) {
            if (key.value() instanceof Integer seed && ("." + key.path()).endsWith(".seed")) {
                seeds.put(key.path(), seed);
            }
        }
        return seeds;
    }

    /** The files that the provider will open for itself, each with where it is named. */
    static Map<Path, Location> files(WiredStep step) {
        Map<Path, Location> files = new LinkedHashMap<>();
        for (FoundValue key : new ParameterSearch(step).found) {
            if (key.value() instanceof Path file) {
                files.put(file, key.location());
            }
        }
        return files;
    }

    private void group(String prefix, List<Parameter<?>> members, Parameters given) {
        for (Parameter<?> member : members) {
            if (holdsSuch(member)) {
                given.find(member)
                        .ifPresent(
                                value -> visit(prefix + member.name(), member.type(), value, given.locationOf(member)));
            }
        }
    }

    /** A stored tree or a file of cuts can be large, and has neither. */
    private static boolean holdsSuch(Parameter<?> parameter) {
        return parameter.name().equals("seed") || holdsSuch(parameter.type());
    }

    private static boolean holdsSuch(ValueType<?> type) {
        return type instanceof ValueType.InputFile
                || (type instanceof ValueType.Group group
                        && group.members().stream().anyMatch(ParameterSearch::holdsSuch))
                || inner(type).stream().anyMatch(ParameterSearch::holdsSuch);
    }

    private static List<ValueType<?>> inner(ValueType<?> type) {
        if (type instanceof ValueType.Either<?> either) {
            return List.of(either.first(), either.second());
        }
        if (type instanceof ValueType.Stored stored) {
            return List.of(stored.content());
        }
        if (type instanceof ValueType.ListOf<?> list) {
            return List.of(list.element());
        }
        return type instanceof ValueType.MapOf<?> map ? List.of(map.value()) : List.of();
    }

    private void visit(String path, ValueType<?> type, Object value, Location location) {
        if (type instanceof ValueType.Group group && value instanceof Parameters given) {
            group(path + ".", group.members(), given);
        } else if (type instanceof ValueType.ListOf<?> list && value instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                visit(path + "." + (i + 1), list.element(), items.get(i), location);
            }
        } else if (type instanceof ValueType.MapOf<?> map && value instanceof Map<?, ?> entries) {
            entries.forEach((key, item) -> visit(path + "." + key, map.value(), item, location));
        } else if (type instanceof ValueType.Either || type instanceof ValueType.Stored) {
            inner(type).forEach(shape -> visit(path, shape, value, location));
        } else {
            found.add(new FoundValue(path, value, location));
        }
    }
}
