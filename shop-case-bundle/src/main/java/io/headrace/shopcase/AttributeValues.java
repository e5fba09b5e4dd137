package io.headrace.shopcase;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Literals;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads SHOP's kinds of value from nodes, and refuses what does not fit. A label says what a value is. */
final class AttributeValues {
    private static final Pattern NOT_A_NUMBER = Pattern.compile("(?i)[-+]?(\\.?nan|1(\\.0*)?e\\+?0?40)");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,0\\d+");

    private AttributeValues() {}

    /** A table of points, with the head, price or position that it holds for. */
    record XyTable(double ref, double[] x, double[] y, SourcePosition origin, String label) {
        /** A point that is given twice counts once. */
        Curve curve() {
            int[] kept = IntStream.range(0, x.length)
                    .filter(point -> point == 0 || x[point] != x[point - 1] || y[point] != y[point - 1])
                    .toArray();
            for (int point = 1; point < kept.length; point++) {
                if (x[kept[point]] <= x[kept[point - 1]]) {
                    throw origin.refuse(
                            "In %s, x = %s does not come after the point before it."
                                    .formatted(label, Numbers.brief(x[kept[point]])),
                            "Order the points so that x rises.");
                }
            }
            return new Curve(
                    Series.generate(kept.length, point -> x[kept[point]]),
                    Series.generate(kept.length, point -> y[kept[point]]));
        }
    }

    static double number(DocumentNode node, String label) {
        return Literals.number(
                        node instanceof DocumentNode.Scalar scalar
                                ? scalar.text().strip()
                                : "")
                .orElseThrow(() -> mismatch(node, label, "a number within 1e14, with a decimal point if any"));
    }

    static double numberOrNan(DocumentNode node, String label) {
        return isNan(node) ? Double.NaN : number(node, label);
    }

    /** SHOP writes 1e40 for a number that is not set. */
    static boolean isNan(DocumentNode node) {
        return node instanceof DocumentNode.Scalar scalar
                && NOT_A_NUMBER.matcher(scalar.text().strip()).matches();
    }

    static String text(DocumentNode node, String label) {
        if (node instanceof DocumentNode.Scalar scalar && !scalar.text().isBlank()) {
            return scalar.text();
        }
        throw mismatch(node, label, "a name or a word");
    }

    /** One value stands for a list of one. */
    static List<DocumentNode> items(DocumentNode node) {
        return node instanceof DocumentNode.Sequence list ? list.items() : isEmpty(node) ? List.of() : List.of(node);
    }

    /** No number begins with a 0 and more digits, so in [0,001] the comma was meant as a decimal mark. */
    static double[] numbers(DocumentNode node, String label) {
        List<DocumentNode> items = items(node);
        for (int item = 1; item < items.size(); item++) {
            if (items.get(item - 1) instanceof DocumentNode.Scalar whole
                    && items.get(item) instanceof DocumentNode.Scalar decimals
                    && decimals.text().startsWith("0")
                    && DECIMAL_COMMA
                            .matcher(whole.text() + "," + decimals.text())
                            .matches()) {
                throw decimals.origin()
                        .refuse(
                                "In %s, '%s,%s' reads as two numbers, since a comma parts them in brackets."
                                        .formatted(label, whole.text(), decimals.text()),
                                "Write it with a decimal point.");
            }
        }
        return items.stream()
                .mapToDouble(item -> number(item, "a value in " + label))
                .toArray();
    }

    static Map<String, DocumentNode.Entry> entries(DocumentNode node, String label) {
        if (node instanceof DocumentNode.Mapping map) {
            return map.entries();
        }
        if (isEmpty(node)) {
            return Map.of();
        }
        throw mismatch(node, label, "a map");
    }

    static boolean isEmpty(DocumentNode node) {
        return node instanceof DocumentNode.Scalar scalar
                ? scalar.isNull() || scalar.text().isEmpty()
                : node instanceof DocumentNode.Sequence list
                        ? list.items().isEmpty()
                        : ((DocumentNode.Mapping) node).entries().isEmpty();
    }

    static List<XyTable> tables(DocumentNode node, String label) {
        return items(node).stream().map(item -> table(item, label)).toList();
    }

    static XyTable table(DocumentNode node, String label) {
        if (!(node instanceof DocumentNode.Mapping map)
                || !Set.of("ref", "x", "y").containsAll(map.entries().keySet())) {
            throw mismatch(node, label, "a map of 'ref', 'x' and 'y'");
        }
        double[] x = map.get("x").map(list -> numbers(list, label)).orElse(new double[0]);
        double[] y = map.get("y").map(list -> numbers(list, label)).orElse(new double[0]);
        if (x.length != y.length || x.length == 0) {
            throw node.origin()
                    .refuse(
                            "In %s, there are %s x and %s y.".formatted(label, x.length, y.length),
                            "Give one y for each x, and at least one.");
        }
        return new XyTable(
                map.get("ref").map(ref -> number(ref, "'ref' in " + label)).orElse(0.0), x, y, node.origin(), label);
    }

    static InvalidInputException mismatch(DocumentNode node, String label, String wanted) {
        return node.origin()
                .refuse(
                        Character.toUpperCase(label.charAt(0)) + label.substring(1) + " is " + node.shown() + ".",
                        "It must be " + wanted + ".");
    }
}
