package io.headrace.shopcase;

import io.headrace.api.model.Curve;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A map of a document being written. Each key remembers the place in the case that it came from. */
final class MappingBuilder {
    static final SourcePosition NOWHERE = new SourcePosition(Path.of(""), 0);

    private final SourcePosition origin;
    private final Map<String, Placed> entries = new LinkedHashMap<>();

    private record Placed(Object value, SourcePosition origin) {}

    MappingBuilder(SourcePosition origin) {
        this.origin = origin;
    }

    /** Takes text, a number, a flag, an array of numbers, a node, another map, or a list of these. */
    MappingBuilder put(String key, Object value) {
        return put(key, value, origin);
    }

    MappingBuilder put(String key, Object value, SourcePosition from) {
        entries.put(key, new Placed(value, from));
        return this;
    }

    /** Appends to the list under a key. */
    MappingBuilder add(String key, Object item) {
        List<Object> items = new ArrayList<>(
                entries.get(key) != null && entries.get(key).value() instanceof List<?> list ? list : List.of());
        items.add(item);
        return put(key, items);
    }

    /** The map under a key, made if there is none. */
    MappingBuilder at(String key) {
        return (MappingBuilder) entries.computeIfAbsent(key, name -> new Placed(new MappingBuilder(origin), origin))
                .value();
    }

    boolean has(String key) {
        return entries.containsKey(key);
    }

    DocumentNode.Mapping node() {
        Map<String, DocumentNode.Entry> nodes = new LinkedHashMap<>();
        entries.forEach((key, placed) ->
                nodes.put(key, new DocumentNode.Entry(placed.origin(), node(placed.value(), placed.origin()))));
        return new DocumentNode.Mapping(nodes, origin);
    }

    static DocumentNode node(Object value, SourcePosition origin) {
        if (value instanceof DocumentNode node) {
            return node;
        }
        if (value instanceof MappingBuilder map) {
            return map.node();
        }
        if (value instanceof double[] numbers) {
            return node(Arrays.stream(numbers).boxed().toList(), origin);
        }
        if (value instanceof List<?> items) {
            return new DocumentNode.Sequence(
                    items.stream().map(item -> node(item, origin)).toList(), origin);
        }
        return new DocumentNode.Scalar(
                value instanceof Double number ? text(number) : value.toString(), value instanceof String, origin);
    }

    /** Exact, and without an exponent, which some YAML readers take for text. */
    static String text(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : ".nan";
    }

    /** A value for each step, or one number if all are the same. */
    static Object series(double[] values) {
        return Arrays.stream(values).distinct().count() == 1 ? values[0] : values;
    }

    static List<double[]> points(Curve curve) {
        return IntStream.range(0, curve.size())
                .mapToObj(point -> new double[] {curve.x().at(point), curve.y().at(point)})
                .toList();
    }

    static String duration(double seconds) {
        return seconds % 3600 == 0
                ? text(seconds / 3600) + "h"
                : seconds % 60 == 0 ? text(seconds / 60) + "min" : text(seconds) + "s";
    }
}
