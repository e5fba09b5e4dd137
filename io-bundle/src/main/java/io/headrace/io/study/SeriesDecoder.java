package io.headrace.io.study;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.io.document.Faults;
import io.headrace.io.document.Node;
import io.headrace.io.document.Origin;
import io.headrace.io.series.SeriesFiles;
import io.headrace.io.series.StepMeans;
import io.headrace.io.text.Literals;
import io.headrace.io.text.Stamp;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Reads a series in any of its forms: a number, a list, a map of instants, or a column of a file. */
final class SeriesDecoder {
    private static final Parameter<Path> FILE = Parameter.of(
                    "file", new ValueType.InputFile(), "A CSV file with a time and values in each row.")
            .required();
    private static final Parameter<String> COLUMN =
            Parameter.text("column", "The heading of the values, if the file has several.");
    private static final Parameter<Map<String, String>> WHERE = Parameter.of(
                    "where",
                    new ValueType.MapOf<>(new ValueType.Text()),
                    "Keeps only the rows that hold these texts under these headings.")
            .withDefault(Map.of());
    private static final Parameter<Double> SCALE =
            Parameter.number("scale", Range.ANY, "A factor on every value.").withDefault(1.0);
    private static final Parameter<String> ZONE = Parameter.text("zone", "The time zone of stamps without an offset.");

    static final ValueType.Group LONG_FORM = ValueType.Group.of(FILE, COLUMN, WHERE, SCALE, ZONE);

    /** The column starts at the first # after a file's ending, so that either name may hold one. */
    private static final Pattern FILE_AND_COLUMN = Pattern.compile("(.*?\\.\\w{1,5}|[^#]*)#(.*)");

    private static final Pattern MEANT_AS_NUMBER = Pattern.compile("(?i)[-+]?\\.?(nan|inf|infinity)|[-+\\d., _]+");

    private final SeriesFiles files;
    private final Optional<Horizon> horizon;

    SeriesDecoder(SeriesFiles files, Optional<Horizon> horizon) {
        this.files = files;
        this.horizon = horizon;
    }

    Optional<Series> decode(Node node, Range range, String label, Decoder decoder) {
        if (node instanceof Node.Scalar scalar
                && (Literals.looksLikeNumber(scalar.text())
                        || MEANT_AS_NUMBER.matcher(scalar.text()).matches())) {
            return Optional.of(Series.constant(Decoder.number(node, range, label)));
        }
        if (node instanceof Node.Sequence list) {
            return listed(list, range, label);
        }
        if (node instanceof Node.Mapping map && map.entries().keySet().stream().anyMatch(key -> key.matches("\\d.*"))) {
            return horizon.map(known -> byInstant(map, range, label, known));
        }
        Parameters source = node instanceof Node.Mapping map
                ? decoder.group(LONG_FORM.members(), map, label)
                : shortForm((Node.Scalar) node);
        boolean readable = source.has(FILE)
                && LONG_FORM.members().stream()
                        .allMatch(key -> !source.has(key) || source.find(key).isPresent());
        return horizon.filter(known -> readable)
                .map(known -> inRange(fromFile(source, known), range, label, node.origin(), known.grid()));
    }

    private static Parameters shortForm(Node.Scalar node) {
        Parameters source = Parameters.at(node.origin().location());
        Matcher parts = FILE_AND_COLUMN.matcher(node.text());
        return parts.matches()
                ? source.with(FILE, node.origin().resolve(parts.group(1))).with(COLUMN, parts.group(2))
                : source.with(FILE, node.origin().resolve(node.text()));
    }

    private Series fromFile(Parameters source, Horizon known) {
        ZoneId zone = source.has(ZONE) ? Stamp.zone(source.get(ZONE), source.locationOf(ZONE)) : known.zone();
        Series values = files.series(
                new SeriesFiles.Rows(source.get(FILE), source.get(WHERE), zone),
                source.find(COLUMN),
                known.grid(),
                source.location());
        double scale = source.get(SCALE);
        return Series.generate(values.size(), step -> scale * values.at(step));
    }

    private Optional<Series> listed(Node.Sequence list, Range range, String label) {
        Faults faults = new Faults();
        Series values = Series.generate(list.items().size(), i -> faults.attempt(
                        () -> Decoder.number(list.items().get(i), range, "value " + (i + 1) + " in " + label))
                .orElse(0.0));
        horizon.map(known -> known.grid().steps())
                .filter(steps -> steps != values.size())
                .ifPresent(steps -> faults.add(list.origin()
                        .fault(
                                "%s has %s values for %s steps."
                                        .formatted(Decoder.capitalised(label), values.size(), steps),
                                "Give one value for each step, or a single number, or a map from times to values.")));
        faults.throwIfAny();
        return horizon.map(known -> values);
    }

    private static Series byInstant(Node.Mapping map, Range range, String label, Horizon known) {
        NavigableMap<Instant, Double> values = new TreeMap<>();
        map.entries().forEach((key, entry) -> {
            Instant time = Stamp.parse(key)
                    .orElseThrow(() -> entry.origin().refuse("'" + key + "' is not a time.", Stamp.ADVICE))
                    .instant(known.zone(), entry.origin().location());
            if (values.put(time, Decoder.number(entry.value(), range, "the value at " + key + " in " + label))
                    != null) {
                throw entry.origin()
                        .refuse("The time " + key + " has two values in " + label + ".", "Keep one of them.");
            }
        });
        if (values.firstKey().isAfter(known.grid().startOf(0).toInstant())) {
            throw map.origin()
                    .refuse(
                            "%s begins after the start of the horizon, %s."
                                    .formatted(
                                            Decoder.capitalised(label),
                                            known.grid().startOf(0).toOffsetDateTime()),
                            "Add a value that holds from the start.");
        }
        long[] edges = LongStream.concat(
                        values.keySet().stream().mapToLong(Instant::toEpochMilli), LongStream.of(Long.MAX_VALUE))
                .toArray();
        return StepMeans.of(
                edges, values.values().stream().mapToDouble(Double::doubleValue).toArray(), known.grid());
    }

    private static Series inRange(Series values, Range range, String label, Origin origin, TimeGrid time) {
        for (int step = 0; step < values.size(); step++) {
            if (!range.contains(values.at(step)) || Math.abs(values.at(step)) > Literals.LARGEST) {
                throw origin.refuse(
                        "%s is %s in step %s (from %s)."
                                .formatted(
                                        Decoder.capitalised(label),
                                        Numbers.brief(values.at(step)),
                                        step + 1,
                                        time.startOf(step).toOffsetDateTime()),
                        "It must be " + (range.contains(values.at(step)) ? "within 1e12" : range) + ".");
            }
        }
        return values;
    }
}
