package io.headrace.io.study;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.ForwardProduct;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.SeriesReader;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Literals;
import io.headrace.io.text.NumberSlips;
import io.headrace.io.text.Timestamp;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads a series in any of its forms, and the ensembles and histories that come from the same files. */
final class SeriesDecoder {

    /** The column starts at the first # after a file's ending, so that either name may hold one. */
    private static final Pattern FILE_AND_COLUMN = Pattern.compile("(.*?\\.\\w{1,5}|[^#]*)#(.*)");

    private static final Pattern MEANT_AS_NUMBER = Pattern.compile("(?i)[-+]?\\.?(nan|inf|infinity)|[-+−\\d.,\\h_]+");

    private final SeriesFileAccess files;
    private final Optional<SeriesHorizon> horizon;
    private final FaultCollector faults;

    SeriesDecoder(SeriesFileAccess files, Optional<SeriesHorizon> horizon, FaultCollector faults) {
        this.files = files;
        this.horizon = horizon;
        this.faults = faults;
    }

    Optional<Series> series(
            DocumentNode node, ValueType.PerStep type, StepSampling sampling, String label, ParameterDecoder decoder) {
        Range range = type.range();
        if (node instanceof DocumentNode.Scalar scalar
                && (Literals.looksLikeNumber(scalar.text())
                        || MEANT_AS_NUMBER.matcher(scalar.text()).matches()
                        || NumberSlips.advice(scalar.text()).isPresent())) {
            return Optional.of(Series.constant(Scalars.number(node, range, label)));
        }
        if (node instanceof DocumentNode.Sequence list) {
            return horizon.flatMap(SeriesHorizon::moment).isPresent()
                    ? listedAtMoment(list, range, sampling, label)
                    : listed(list, range, label);
        }
        if (node instanceof DocumentNode.Mapping map
                && map.entries().keySet().stream()
                        .anyMatch(key -> key.matches("\\d.*") || key.equals(YearlySeries.KEY))) {
            return horizon.map(known -> {
                boolean yearly = map.get(YearlySeries.KEY).isPresent();
                if (!yearly && sampling == StepSampling.UNCERTAIN) {
                    return known.sampled(sampling, time -> byInstant(map, range, label, known.zone(), time));
                }
                History dated = yearly
                        ? YearlySeries.read(map, range, label, known.grid())
                        : byInstant(map, range, label, known.zone(), known.grid());
                sampling.firstUnseen(dated, known.grid())
                        .ifPresent(
                                start -> faults.warn(
                                        map.origin()
                                                .fault(
                                                        "The value from %s in %s is in force at the end of no step, so it has no effect."
                                                                .formatted(
                                                                        start.atZone(
                                                                                        known.grid()
                                                                                                .zone())
                                                                                .toOffsetDateTime(),
                                                                        label),
                                                        "Bounds on stored water hold at the ends of steps. Let it last up to one, or use shorter steps.")));
                return sampling.on(dated, known.grid());
            });
        }
        return request(node, type.measure(), label, decoder)
                .map(request -> inRange(
                        horizon.orElseThrow()
                                .sampled(sampling, time -> session(node).covering(request, time, faults::warn)),
                        range,
                        label,
                        node.origin()));
    }

    /** The value that holds at the start. */
    Optional<Double> atStart(DocumentNode node, MeasuredStart kind, String label, ParameterDecoder decoder) {
        return horizon.flatMap(known -> {
            TimeGrid time = kind.moment(known.startFor(node.origin()));
            Optional<History> around = node instanceof DocumentNode.Mapping map
                            && map.entries().keySet().stream().anyMatch(key -> key.matches("\\d.*"))
                    ? Optional.of(byInstant(map, kind.range(), label, known.zone(), time))
                    : request(node, kind.dimension(), label, decoder)
                            .map(request -> kind.checked(
                                    request, session(node).covering(request, time, faults::warn), time, label, faults));
            return around.map(history -> {
                double value = history.means(time).at(0);
                require(value, kind.range(), label, node.origin(), () -> "at the start");
                return value;
            });
        });
    }

    Optional<List<ForwardProduct>> forwards(
            DocumentNode node, String label, ReadContext context, ParameterDecoder decoder) {
        return horizon.filter(known -> node instanceof DocumentNode.Scalar)
                .flatMap(known -> ForwardFile.read(
                        node.origin().resolve(((DocumentNode.Scalar) node).text()),
                        node.origin().location(),
                        context,
                        known.grid().zone()))
                .or(() -> series(
                                node,
                                new ValueType.PerStep(Range.ANY, Dimension.PRICE),
                                StepSampling.MEAN,
                                label,
                                decoder)
                        .flatMap(prices -> horizon.map(SeriesHorizon::grid).map(time -> IntStream.range(0, time.steps())
                                .mapToObj(step -> new ForwardProduct(
                                        time.stamp(step),
                                        time.startOf(step).toInstant(),
                                        time.startOf(step + 1).toInstant(),
                                        prices.at(step)))
                                .toList())));
    }

    Optional<Instant> moment(DocumentNode.Scalar node, String label) {
        if (node.text().matches("(?!(?i)next midnight$)\\D*|\\d{1,3}")) {
            throw Scalars.mismatch(new ValueType.Moment(), node, label);
        }
        return horizon.map(known -> known.grid().startOf(0))
                .map(start -> node.text().equalsIgnoreCase("next midnight")
                        ? start.toLocalDate()
                                .plusDays(1)
                                .atStartOfDay(start.getZone())
                                .toInstant()
                        : Literals.duration(node.text())
                                .map(span -> start.toInstant().plus(span))
                                .orElseGet(() -> Timestamp.written(
                                                node.text(),
                                                Scalars.capitalised(label),
                                                node.origin().location())
                                        .instant(start.getZone(), node.origin().location())));
    }

    /** Each column of a file, or each series of a list. */
    Optional<List<Member>> members(DocumentNode node, ValueType.Members type, String label, ParameterDecoder decoder) {
        Range range = type.range();
        if (!(node instanceof DocumentNode.Sequence list)) {
            return request(node, type.measure(), label, decoder)
                    .map(request -> session(node).members(request, grid(), faults::warn).stream()
                            .map(member -> new Member(
                                    member.name(),
                                    inRange(
                                            member.values(),
                                            range,
                                            "member '" + member.name() + "' in " + label,
                                            node.origin())))
                            .toList());
        }
        // A list of numbers is surely one series that lacks its brackets, not many constant members.
        if (list.items().stream()
                .allMatch(item ->
                        item instanceof DocumentNode.Scalar scalar && Literals.looksLikeNumber(scalar.text()))) {
            throw Scalars.mismatch(type, node, label);
        }
        List<Member> members = new ArrayList<>();
        for (int i = 0; i < list.items().size(); i++) {
            DocumentNode item = list.items().get(i);
            String name = String.valueOf(i + 1);
            faults.attempt(() -> series(
                            item,
                            new ValueType.PerStep(range, type.measure()),
                            StepSampling.MEAN,
                            "member " + name + " in " + label,
                            decoder))
                    .flatMap(Function.identity())
                    .ifPresent(values -> members.add(new Member(name, values)));
        }
        return Optional.of(List.copyOf(members))
                .filter(all -> all.size() == list.items().size());
    }

    Optional<History> history(DocumentNode node, ValueType.Observed type, String label, ParameterDecoder decoder) {
        Range range = type.range();
        return request(node, type.measure(), label, decoder)
                .map(request -> session(node).history(request, faults::warn))
                .map(whole -> horizon.flatMap(SeriesHorizon::moment)
                        .map(moment -> moment.cut(whole, node.origin(), label))
                        .orElse(whole))
                .map(history -> {
                    for (int period = 0; period < history.size(); period++) {
                        if (!Double.isNaN(history.valueOf(period))) {
                            Instant start = history.startOf(period);
                            require(
                                    history.valueOf(period),
                                    range,
                                    label,
                                    node.origin(),
                                    () -> "at " + start.atZone(grid().zone()).toOffsetDateTime());
                        }
                    }
                    return history;
                });
    }

    private TimeGrid grid() {
        return horizon.orElseThrow().grid();
    }

    /** Nothing if the horizon or one of the keys is faulty. */
    private Optional<SeriesReader.Request> request(
            DocumentNode node, Dimension dimension, String label, ParameterDecoder decoder) {
        List<Parameter<?>> longForm = files.reader(node.origin().location()).parameters();
        Parameters keys = node instanceof DocumentNode.Mapping map
                ? decoder.group(longForm, map, label)
                : shortForm((DocumentNode.Scalar) node);
        boolean readable = keys.has(SeriesReader.FILE)
                && longForm.stream()
                        .allMatch(key -> !keys.has(key) || keys.find(key).isPresent());
        return horizon.filter(known -> readable).map(known -> new SeriesReader.Request(keys, known.zone(), dimension));
    }

    private SeriesReader.Session session(DocumentNode node) {
        return files.session(node.origin().location());
    }

    private static Parameters shortForm(DocumentNode.Scalar node) {
        Parameters source = Parameters.at(node.origin().location());
        Matcher parts = FILE_AND_COLUMN.matcher(node.text());
        return parts.matches()
                ? source.with(SeriesReader.FILE, node.origin().resolve(parts.group(1)))
                        .with(SeriesReader.COLUMN, parts.group(2))
                : source.with(SeriesReader.FILE, node.origin().resolve(node.text()));
    }

    private Optional<Series> listed(DocumentNode.Sequence list, Range range, String label) {
        Optional<Series> values = faults.attempt(() -> Scalars.numbers(list, range, label));
        if (horizon.isPresent() && list.items().size() != grid().steps()) {
            throw list.origin()
                    .refuse(
                            "%s has %s values for %s steps."
                                    .formatted(
                                            Scalars.capitalised(label),
                                            list.items().size(),
                                            grid().steps()),
                            "Give one value for each step, or a single number, or a map from times to values."
                                    + (list.items().size() > grid().steps() ? " " + NumberSlips.DECIMAL_MARK : ""));
        }
        if (horizon.filter(known -> known.isForOtherTimes(list.origin())).isPresent()
                && values.filter(series -> series.stream().distinct().count() > 1)
                        .isPresent()) {
            faults.warn(list.origin()
                    .fault(
                            "%s is a list for the study's steps, and is also read for %s."
                                    .formatted(Scalars.capitalised(label), grid()),
                            "Write it as a map from times to values."));
        }
        return values.filter(series -> horizon.isPresent());
    }

    /** A list is for the study's steps if it has as many values. Any other starts anew with each plan, whose horizon may be cut short. */
    private Optional<Series> listedAtMoment(
            DocumentNode.Sequence list, Range range, StepSampling sampling, String label) {
        PlanningMoment moment = horizon.flatMap(SeriesHorizon::moment).orElseThrow();
        int size = list.items().size();
        if (size == moment.period().steps()) {
            return Optional.of(
                    moment.listed(Scalars.numbers(list, range, label), sampling, grid(), list.origin(), label));
        }
        boolean cutShort =
                size > grid().steps() && grid().end().isEqual(moment.period().end());
        return listed(
                cutShort ? new DocumentNode.Sequence(list.items().subList(0, grid().steps()), list.origin()) : list,
                range,
                label);
    }

    private static History byInstant(
            DocumentNode.Mapping map, Range range, String label, @Nullable ZoneId zone, TimeGrid grid) {
        NavigableMap<Long, Double> values = new TreeMap<>();
        map.entries().forEach((key, entry) -> {
            Instant time = Timestamp.written(
                            key, "'" + key + "'", entry.origin().location())
                    .instant(zone, entry.origin().location());
            if (values.put(
                            time.toEpochMilli(),
                            Scalars.number(entry.value(), range, "the value at " + key + " in " + label))
                    != null) {
                throw entry.origin()
                        .refuse("The time " + key + " has two values in " + label + ".", "Keep one of them.");
            }
        });
        if (values.firstKey() > grid.epochMillisOf(0)) {
            throw map.origin()
                    .refuse(
                            "%s begins after the start of the horizon, %s."
                                    .formatted(
                                            Scalars.capitalised(label),
                                            grid.startOf(0).toOffsetDateTime()),
                            "Add a value that holds from the start.");
        }
        long[] edges = LongStream.concat(
                        values.keySet().stream().mapToLong(Long::longValue), LongStream.of(Long.MAX_VALUE))
                .toArray();
        return new History(
                edges, values.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    private Series inRange(Series values, Range range, String label, SourcePosition origin) {
        IntStream.range(0, values.size())
                .forEach(step -> require(
                        values.at(step),
                        range,
                        label,
                        origin,
                        () -> "in step " + (step + 1) + " (from "
                                + grid().startOf(step).toOffsetDateTime() + ")"));
        return values;
    }

    private static void require(double value, Range range, String label, SourcePosition origin, Supplier<String> when) {
        if (!range.contains(value) || Math.abs(value) > Literals.LARGEST) {
            throw origin.refuse(
                    "%s is %s %s.".formatted(Scalars.capitalised(label), Numbers.brief(value), when.get()),
                    "It must be " + (range.contains(value) ? "within 1e14" : range) + ".");
        }
    }
}
