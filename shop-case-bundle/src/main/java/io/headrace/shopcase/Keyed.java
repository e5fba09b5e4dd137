package io.headrace.shopcase;

import io.headrace.api.model.Curve;
import io.headrace.io.document.Node;
import io.headrace.io.document.Origin;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A map of a document being written. Each key remembers the place in the case that it came from. */
final class Keyed {
    private final Origin origin;
    private final Map<String, Placed> entries = new LinkedHashMap<>();

    private record Placed(Object value, Origin origin) {}

    Keyed(Origin origin) {
        this.origin = origin;
    }

    /** Takes text, a number, a flag, an array of numbers, a node, another map, or a list of these. */
    Keyed put(String key, Object value) {
        return put(key, value, origin);
    }

    Keyed put(String key, Object value, Origin from) {
        entries.put(key, new Placed(value, from));
        return this;
    }

    /** Appends to the list under a key. */
    Keyed add(String key, Object item) {
        List<Object> items = new ArrayList<>(
                entries.get(key) != null && entries.get(key).value() instanceof List<?> list ? list : List.of());
        items.add(item);
        return put(key, items);
    }

    /** The map under a key, made if there is none. */
    Keyed at(String key) {
        return (Keyed) entries.computeIfAbsent(key, name -> new Placed(new Keyed(origin), origin))
                .value();
    }

    boolean has(String key) {
        return entries.containsKey(key);
    }

    Node.Mapping node() {
        Map<String, Node.Entry> nodes = new LinkedHashMap<>();
        entries.forEach((key, placed) ->
                nodes.put(key, new Node.Entry(placed.origin(), node(placed.value(), placed.origin()))));
        return new Node.Mapping(nodes, origin);
    }

    static Node node(Object value, Origin origin) {
        if (value instanceof Node node) {
            return node;
        }
        if (value instanceof Keyed map) {
            return map.node();
        }
        if (value instanceof double[] numbers) {
            return node(Arrays.stream(numbers).boxed().toList(), origin);
        }
        if (value instanceof List<?> items) {
            return new Node.Sequence(
                    items.stream().map(item -> node(item, origin)).toList(), origin);
        }
        return new Node.Scalar(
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
