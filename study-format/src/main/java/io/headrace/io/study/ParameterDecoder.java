package io.headrace.io.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.parameter.FileText;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.Documents;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.TextFiles;
import io.headrace.io.text.Literals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads nodes as the values that {@link Parameter}s describe. A faulty value is noted and left out, so that the rest
 * is still checked. Not thread-safe.
 */
final class ParameterDecoder {
    private final FaultCollector faults;
    private final ReadContext context;
    private final SeriesDecoder series;
    private OwnSteps ownSteps = (type, node) -> Optional.empty();
    private boolean opensFiles;

    /** Reads a step's own pipeline, a variant of it, or a template. */
    @FunctionalInterface
    interface OwnSteps {
        Optional<?> read(ValueType<?> type, DocumentNode node);
    }

    /** Without a horizon, whose faults are then already noted, only constant series can be read. */
    ParameterDecoder(
            FaultCollector faults, ReadContext context, SeriesFileAccess files, Optional<SeriesHorizon> horizon) {
        this.faults = faults;
        this.context = context;
        this.series = new SeriesDecoder(files, horizon, faults);
    }

    ParameterDecoder with(OwnSteps reader) {
        ownSteps = reader;
        return this;
    }

    /** The platform checks and records the files that a study's own steps name, but does not see those of steps inside them. */
    ParameterDecoder openingFiles(boolean opens) {
        opensFiles = opens;
        return this;
    }

    /**
     * The values of a map's keys.
     *
     * @param owner what the map is, as messages name it
     */
    Parameters group(List<Parameter<?>> members, DocumentNode.Mapping map, String owner) {
        refuseUnknown(members.stream().map(Parameter::name).toList(), map, owner);
        return pick(members, map, owner);
    }

    void refuseUnknown(List<String> known, DocumentNode.Mapping map, String owner) {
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
    Parameters pick(List<Parameter<?>> members, DocumentNode.Mapping map, String owner) {
        Parameters values = Parameters.at(map.origin().location());
        for (Parameter<?> member : members) {
            DocumentNode.Entry entry = map.entries().get(member.name());
            if (entry != null && !(entry.value() instanceof DocumentNode.Scalar scalar && scalar.isNull())) {
                values = with(values, member, entry, owner, StepSampling.of(member, map));
            } else if (member.isRequired()) {
                faults.add(map.origin()
                        .fault(
                                "The key '%s' is missing from %s.".formatted(member, owner),
                                "Add it. " + member.description()));
            }
        }
        return values;
    }

    private <T> Parameters with(
            Parameters values, Parameter<T> member, DocumentNode.Entry entry, String owner, StepSampling sampling) {
        Location location = entry.origin().location();
        String label = "'" + member + "' of " + owner;
        return MeasuredStart.of(member, entry.value())
                .map(kind -> measured(member.type(), kind, entry.value(), label))
                .orElseGet(() -> value(member.type(), entry.value(), label, sampling))
                .map(value -> values.with(member, value, location))
                .orElseGet(() -> values.withUnreadable(member, location));
    }

    @SuppressWarnings("unchecked") // such a key is a flag or a number
    private <T> Optional<T> measured(ValueType<T> type, MeasuredStart kind, DocumentNode node, String label) {
        return (Optional<T>) faults.attempt(() -> series.atStart(node, kind, label, this))
                .flatMap(Function.identity())
                .<Object>map(value -> type instanceof ValueType.Flag ? (Object) (value > 0) : value);
    }

    @SuppressWarnings("unchecked") // each branch of decode() gives the Java type that its ValueType declares
    private <T> Optional<T> value(ValueType<T> type, DocumentNode node, String label, StepSampling sampling) {
        return (Optional<T>)
                faults.attempt(() -> decode(type, node, label, sampling)).flatMap(Function.identity());
    }

    /** Throws for a new fault, and gives nothing where a part's fault is already noted. */
    private Optional<?> decode(ValueType<?> type, DocumentNode node, String label, StepSampling sampling) {
        if (!hasForm(type, node)) {
            throw Scalars.mismatch(type, node, label);
        } else if (type instanceof ValueType.Either<?> either) {
            return decode(hasForm(either.first(), node) ? either.first() : either.second(), node, label, sampling);
        } else if (type instanceof ValueType.PerStep perStep) {
            return series.series(node, perStep, sampling, label, this);
        } else if (type instanceof ValueType.Members members) {
            return series.members(node, members, label, this);
        } else if (type instanceof ValueType.Observed observed) {
            return series.history(node, observed, label, this);
        } else if (type instanceof ValueType.ListOf<?> list) {
            return list(
                    list.element(), node instanceof DocumentNode.Sequence items ? items.items() : List.of(node), label);
        } else if (type instanceof ValueType.Reals reals) {
            return Optional.of(Scalars.numbers((DocumentNode.Sequence) node, reals.range(), label));
        } else if (type instanceof ValueType.Points points) {
            return Optional.of(Scalars.curve(points, (DocumentNode.Sequence) node, label));
        } else if (type instanceof ValueType.Group group) {
            return Optional.of(group(group.members(), (DocumentNode.Mapping) node, label));
        } else if (type instanceof ValueType.MapOf<?> map) {
            return map(map.value(), (DocumentNode.Mapping) node, label);
        } else if (type instanceof ValueType.Forwards) {
            return series.forwards(node, label, context, this);
        } else if (type instanceof ValueType.Moment) {
            return series.moment((DocumentNode.Scalar) node, label);
        } else if (type instanceof ValueType.Pipeline
                || type instanceof ValueType.PipelineVariant
                || type instanceof ValueType.Template) {
            return ownSteps.read(type, node);
        } else if (type instanceof ValueType.TextFile) {
            Path file = node.origin().resolve(((DocumentNode.Scalar) node).text());
            return Optional.of(
                    new FileText(file, TextFiles.read(file, node.origin().location(), context)));
        } else if (type instanceof ValueType.Stored stored) {
            return Optional.of(stored(
                    stored,
                    node.origin().resolve(((DocumentNode.Scalar) node).text()),
                    node.origin().location()));
        }
        Object value = Scalars.value(type, (DocumentNode.Scalar) node, label);
        if (opensFiles && value instanceof Path file) {
            TextFiles.bytes(file, node.origin().location(), context);
        }
        return Optional.of(value);
    }

    private static boolean hasForm(ValueType<?> type, DocumentNode node) {
        if (type instanceof ValueType.Either<?> either) {
            return hasForm(either.first(), node) || hasForm(either.second(), node);
        } else if (type instanceof ValueType.ListOf<?> list) {
            return node instanceof DocumentNode.Sequence || hasForm(list.element(), node);
        } else if (type instanceof ValueType.Points
                || type instanceof ValueType.Reals
                || type instanceof ValueType.Pipeline
                || type instanceof ValueType.Template) {
            return node instanceof DocumentNode.Sequence list && !list.items().isEmpty();
        } else if (type instanceof ValueType.Group
                || type instanceof ValueType.MapOf
                || type instanceof ValueType.PipelineVariant) {
            return node instanceof DocumentNode.Mapping;
        } else if (node instanceof DocumentNode.Scalar scalar) {
            boolean numeric = type instanceof ValueType.Real || type instanceof ValueType.Whole;
            return numeric
                    ? Literals.looksLikeNumber(scalar.text())
                    : !scalar.text().isBlank();
        }
        return type instanceof ValueType.Forwards
                || type instanceof ValueType.PerStep
                || type instanceof ValueType.Members
                || (type instanceof ValueType.Observed && node instanceof DocumentNode.Mapping);
    }

    private Optional<?> list(ValueType<?> element, List<DocumentNode> items, String label) {
        if (element instanceof ValueType.Group group && group.members().contains(WatercourseKeys.NAME)) {
            MisspeltNames.check(group, items, faults);
        }
        List<Object> values = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            Optional<String> name =
                    items.get(i) instanceof DocumentNode.Mapping map ? map.text("name") : Optional.empty();
            value(
                            element,
                            items.get(i),
                            name.map(text -> "'" + text + "'").orElse("item " + (i + 1) + " in " + label),
                            StepSampling.MEAN)
                    .ifPresent(values::add);
        }
        return Optional.of(List.copyOf(values)).filter(all -> all.size() == items.size());
    }

    private Optional<?> map(ValueType<?> type, DocumentNode.Mapping map, String label) {
        Map<String, Object> values = new LinkedHashMap<>();
        map.entries().forEach((key, entry) -> {
            // In 'where', an empty text chooses the rows whose cell is empty.
            if (type instanceof ValueType.Text
                    && entry.value() instanceof DocumentNode.Scalar text
                    && text.quoted()
                    && text.text().isEmpty()) {
                values.put(key, "");
            } else {
                value(type, entry.value(), "'" + key + "' in " + label, StepSampling.MEAN)
                        .ifPresent(value -> values.put(key, value));
            }
        });
        return Optional.of(Collections.unmodifiableMap(values))
                .filter(all -> all.size() == map.entries().size());
    }

    Parameters stored(ValueType.Stored type, Path file, Location namedAt) {
        DocumentNode document = Documents.read(file, namedAt, context, faults);
        if (!(document instanceof DocumentNode.Mapping map)) {
            throw Scalars.mismatch(type.content(), document, "the file");
        }
        Parameters head = pick(List.of(ValueType.Stored.FORMAT), map, "the file");
        refuseLater(head, ValueType.Stored.FORMAT, type.format());
        return group(
                Stream.concat(Stream.of(ValueType.Stored.FORMAT), type.content().members().stream())
                        .toList(),
                map,
                "the file");
    }

    /** A later format's keys would only give a flood of misleading faults. */
    static void refuseLater(Parameters head, Parameter<Integer> format, int latest) {
        if (head.find(format).orElse(latest) > latest) {
            throw new InvalidInputException(
                    head.locationOf(format),
                    "The file has format %s, and this release reads up to %s.".formatted(head.get(format), latest),
                    "Use a newer release of Headrace.");
        }
    }
}
