package io.headrace.io.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.Literals;
import io.headrace.io.text.NumberSlips;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads single values and curves, and refuses those that do not fit their type. */
final class Scalars {
    private static final Map<String, Boolean> FLAGS =
            Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false);

    private Scalars() {}

    static Object value(ValueType<?> type, DocumentNode.Scalar node, String label) {
        String text = node.text();
        Optional<?> value = Optional.of(text);
        if (type instanceof ValueType.Real real) {
            return number(node, real.range(), label);
        } else if (type instanceof ValueType.Whole whole) {
            value = Optional.of(number(node, Range.ANY, label))
                    .filter(number -> whole.range().contains(number) && number == (double) number.intValue())
                    .map(Double::intValue);
        } else if (type instanceof ValueType.Flag) {
            value = Optional.ofNullable(FLAGS.get(text.toLowerCase(Locale.ROOT)));
        } else if (type instanceof ValueType.Span) {
            value = Literals.duration(text);
        } else if (type instanceof ValueType.InputFile) {
            return node.origin().resolve(text);
        } else if (type instanceof ValueType.Choice choice) {
            value = value.filter(option -> choice.options().contains(text));
        }
        return value.orElseThrow(() -> mismatch(type, node, label));
    }

    static double number(DocumentNode node, Range range, String label) {
        String text = node instanceof DocumentNode.Scalar scalar ? scalar.text() : "";
        OptionalDouble number = Literals.number(text);
        if (number.isEmpty() && Literals.looksLikeNumber(text)) {
            throw node.origin()
                    .refuse(
                            "%s is %s, which is too large.".formatted(capitalised(label), node.shown()),
                            "Keep numbers within 1e14. For no limit, leave the key out.");
        }
        if (number.isEmpty() || !range.contains(number.getAsDouble())) {
            throw mismatch(new ValueType.Real(range), node, label);
        }
        return number.getAsDouble();
    }

    /** Every faulty item is listed. */
    static Series numbers(DocumentNode.Sequence list, Range range, String label) {
        FaultCollector faults = new FaultCollector();
        Series values = Series.generate(list.items().size(), i -> {
            DocumentNode item = list.items().get(i);
            double number = Literals.number(item instanceof DocumentNode.Scalar scalar ? scalar.text() : "")
                    .orElse(Double.NaN);
            return range.contains(number)
                    ? number
                    : faults.attempt(() -> number(item, range, "value " + (i + 1) + " in " + label))
                            .orElse(0.0);
        });
        faults.throwIfAny();
        return values;
    }

    static Curve curve(ValueType.Points type, DocumentNode.Sequence points, String label) {
        double[] coordinates = new double[2 * points.items().size()];
        for (int i = 0; i < points.items().size(); i++) {
            DocumentNode point = points.items().get(i);
            String place = "point " + (i + 1) + " in " + label;
            if (!(point instanceof DocumentNode.Sequence pair) || pair.items().size() != 2) {
                throw point.origin()
                        .refuse(
                                "%s is %s.".formatted(capitalised(place), point.shown()),
                                "Write it as [x, y]. " + NumberSlips.DECIMAL_MARK);
            }
            coordinates[2 * i] = number(pair.items().get(0), type.x(), "the first number of " + place);
            coordinates[2 * i + 1] = number(pair.items().get(1), type.y(), "the second number of " + place);
            if (i > 0 && coordinates[2 * i] <= coordinates[2 * i - 2]) {
                throw point.origin()
                        .refuse(
                                capitalised(place) + " does not come after the point before it.",
                                "Order the points so that their first numbers rise.");
            }
        }
        return Curve.through(coordinates);
    }

    static InvalidInputException mismatch(ValueType<?> type, DocumentNode node, String label) {
        Optional<String> advice = node instanceof DocumentNode.Scalar scalar && isNumeric(type)
                ? NumberSlips.advice(scalar.text())
                : Optional.empty();
        return node.origin()
                .refuse(
                        "%s is %s.".formatted(capitalised(label), node.shown()),
                        "It must be " + type.describe() + "."
                                + advice.map(" "::concat).orElse(""));
    }

    private static boolean isNumeric(ValueType<?> type) {
        if (type instanceof ValueType.Either<?> either) {
            return isNumeric(either.first()) && !(either.second() instanceof ValueType.Span);
        }
        return type instanceof ValueType.ListOf<?> list
                ? isNumeric(list.element())
                : type instanceof ValueType.Real || type instanceof ValueType.Whole;
    }

    static String capitalised(String label) {
        return Character.toUpperCase(label.charAt(0)) + label.substring(1);
    }
}
