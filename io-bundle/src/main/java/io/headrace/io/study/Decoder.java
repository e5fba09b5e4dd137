package io.headrace.io.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Curve;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.io.document.Faults;
import io.headrace.io.document.Node;
import io.headrace.io.series.SeriesFiles;
import io.headrace.io.text.Literals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Reads nodes as the values that {@link Parameter}s describe. A faulty value is noted and left out, so that the rest
 * is still checked. Not thread-safe.
 */
final class Decoder {
    private static final Map<String, Boolean> FLAGS =
            Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false);

    private final Faults faults;
    private final SeriesDecoder series;

    /** Without a horizon, whose faults are then already noted, only constant series can be read. */
    Decoder(Faults faults, SeriesFiles files, Optional<Horizon> horizon) {
        this.faults = faults;
        this.series = new SeriesDecoder(files, horizon);
    }

    /**
     * The values of a map's keys.
     *
     * @param owner what the map is, as messages name it
     */
    Parameters group(List<Parameter<?>> members, Node.Mapping map, String owner) {
        refuseUnknown(members.stream().map(Parameter::name).toList(), map, owner);
        return pick(members, map, owner);
    }

    void refuseUnknown(List<String> known, Node.Mapping map, String owner) {
        map.entries().forEach((key, entry) -> {
            if (!known.contains(key)) {
                faults.add(entry.origin()
                        .fault(
                                "The key '%s' is unknown in %s.".formatted(key, owner),
                                Suggestions.forUnknown(key, known)));
            }
        });
    }

    /** As {@link #group}, for a map whose other keys are checked elsewhere. */
    Parameters pick(List<Parameter<?>> members, Node.Mapping map, String owner) {
        Parameters values = Parameters.at(map.origin().location());
        for (Parameter<?> member : members) {
            Node.Entry entry = map.entries().get(member.name());
            if (entry != null && !(entry.value() instanceof Node.Scalar scalar && scalar.isNull())) {
                values = with(values, member, entry, owner);
            } else if (member.isRequired()) {
                faults.add(map.origin()
                        .fault(
                                "The key '%s' is missing from %s.".formatted(member, owner),
                                "Add it. " + member.description()));
            }
        }
        return values;
    }

    private <T> Parameters with(Parameters values, Parameter<T> member, Node.Entry entry, String owner) {
        Location location = entry.origin().location();
        return value(member.type(), entry.value(), "'%s' of %s".formatted(member, owner))
                .map(value -> values.with(member, value, location))
                .orElseGet(() -> values.withUnreadable(member, location));
    }

    @SuppressWarnings("unchecked") // each branch of decode() gives the Java type that its ValueType declares
    private <T> Optional<T> value(ValueType<T> type, Node node, String label) {
        return (Optional<T>) faults.attempt(() -> decode(type, node, label)).flatMap(Function.identity());
    }

    /** Throws for a new fault, and gives nothing where a part's fault is already noted. */
    private Optional<?> decode(ValueType<?> type, Node node, String label) {
        if (type instanceof ValueType.Either<?> either) {
            if (!hasForm(either, node)) {
                throw mismatch(type, node, label);
            }
            return decode(hasForm(either.first(), node) ? either.first() : either.second(), node, label);
        }
        if (!hasForm(type, node)) {
            throw mismatch(type, node, label);
        }
        if (type instanceof ValueType.PerStep perStep) {
            return series.decode(node, perStep.range(), label, this);
        }
        if (type instanceof ValueType.ListOf<?> list) {
            return list(list.element(), node instanceof Node.Sequence items ? items.items() : List.of(node), label);
        }
        if (type instanceof ValueType.Points points) {
            return Optional.of(curve(points, (Node.Sequence) node, label));
        }
        if (type instanceof ValueType.Group group) {
            return Optional.of(group(group.members(), (Node.Mapping) node, label));
        }
        if (type instanceof ValueType.MapOf<?> map) {
            return map(map.value(), (Node.Mapping) node, label);
        }
        return Optional.of(scalar(type, (Node.Scalar) node, label));
    }

    private static boolean hasForm(ValueType<?> type, Node node) {
        if (type instanceof ValueType.Either<?> either) {
            return hasForm(either.first(), node) || hasForm(either.second(), node);
        }
        if (type instanceof ValueType.ListOf<?> list) {
            return node instanceof Node.Sequence || hasForm(list.element(), node);
        }
        if (type instanceof ValueType.Points) {
            return node instanceof Node.Sequence points && !points.items().isEmpty();
        }
        if (type instanceof ValueType.Group || type instanceof ValueType.MapOf) {
            return node instanceof Node.Mapping;
        }
        if (!(node instanceof Node.Scalar scalar)) {
            return type instanceof ValueType.PerStep;
        }
        boolean numeric = type instanceof ValueType.Real || type instanceof ValueType.Whole;
        return numeric
                ? Literals.looksLikeNumber(scalar.text())
                : !scalar.text().isBlank();
    }

    private static Object scalar(ValueType<?> type, Node.Scalar node, String label) {
        String text = node.text();
        Optional<?> value = Optional.of(text);
        if (type instanceof ValueType.Real real) {
            return number(node, real.range(), label);
        } else if (type instanceof ValueType.Whole whole) {
            value = Optional.of(number(node, whole.range(), label))
                    .filter(number -> number == (double) number.intValue())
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

    static double number(Node node, Range range, String label) {
        String text = node instanceof Node.Scalar scalar ? scalar.text() : "";
        OptionalDouble number = Literals.number(text);
        if (number.isEmpty() && Literals.looksLikeNumber(text)) {
            throw node.origin()
                    .refuse(
                            "%s is %s, which is too large.".formatted(capitalised(label), node.shown()),
                            "Keep numbers within 1e12. For no limit, leave the key out.");
        }
        if (number.isEmpty() || !range.contains(number.getAsDouble())) {
            throw mismatch(new ValueType.Real(range), node, label);
        }
        return number.getAsDouble();
    }

    private static Curve curve(ValueType.Points type, Node.Sequence points, String label) {
        double[] coordinates = new double[2 * points.items().size()];
        for (int i = 0; i < points.items().size(); i++) {
            Node point = points.items().get(i);
            String place = "point " + (i + 1) + " in " + label;
            if (!(point instanceof Node.Sequence pair) || pair.items().size() != 2) {
                throw point.origin()
                        .refuse(
                                "%s is %s.".formatted(capitalised(place), point.shown()),
                                "Write it as [x, y], with decimal points.");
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

    private Optional<?> list(ValueType<?> element, List<Node> items, String label) {
        List<Object> values = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            Optional<String> name = items.get(i) instanceof Node.Mapping map ? map.text("name") : Optional.empty();
            value(element, items.get(i), name.map(text -> "'" + text + "'").orElse("item " + (i + 1) + " in " + label))
                    .ifPresent(values::add);
        }
        return Optional.of(List.copyOf(values)).filter(all -> all.size() == items.size());
    }

    private Optional<?> map(ValueType<?> type, Node.Mapping map, String label) {
        Map<String, Object> values = new LinkedHashMap<>();
        map.entries().forEach((key, entry) -> value(type, entry.value(), "'" + key + "' in " + label)
                .ifPresent(value -> values.put(key, value)));
        return Optional.of(Collections.unmodifiableMap(values))
                .filter(all -> all.size() == map.entries().size());
    }

    static InvalidInputException mismatch(ValueType<?> type, Node node, String label) {
        return node.origin()
                .refuse("%s is %s.".formatted(capitalised(label), node.shown()), "It must be " + type.describe() + ".");
    }

    static String capitalised(String label) {
        return Character.toUpperCase(label.charAt(0)) + label.substring(1);
    }
}
