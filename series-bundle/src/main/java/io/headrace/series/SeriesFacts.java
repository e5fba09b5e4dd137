package io.headrace.series;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Numbers;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.study.Inspection.Fact;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.HeadingTokens;
import io.headrace.io.text.StatedUnit;
import io.headrace.io.text.WrittenTime;
import io.headrace.series.table.StatedUnits;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Describes one series of a file: its unit, range, resolution, gaps and values. */
final class SeriesFacts {
    private static final int MOST_LISTED = 4;

    private final Timeline timeline;
    private final ColumnValues values;
    private final List<StatedUnit> units;
    private final Optional<StatedUnit> unit;
    private final ValuePeriods periods;
    private final ZoneId zone;

    /** Whether the zone is only assumed, so that times are shown without an offset. */
    private final boolean unzoned;

    SeriesFacts(RowSelection selection, int column, SeriesSource source, FaultCollector warnings) {
        FaultCollector both = new FaultCollector();
        Optional<Timeline> times = both.attempt(() -> selection.timeline(warnings));
        units = StatedUnits.of(selection.table(), column, selection.rows(), Dimension.ANY);
        unit = units.size() == 1 ? Optional.of(units.get(0)) : Optional.empty();
        Optional<ColumnValues> numbers = both.attempt(() -> new ColumnValues(
                selection, column, source, unit.map(StatedUnit::measure).orElse(Dimension.ANY)));
        both.throwIfAny();
        timeline = times.orElseThrow();
        values = numbers.orElseThrow();
        FileSeries series = new FileSeries(selection, timeline, values, source);
        RowCheck rows = new RowCheck(selection, timeline);
        rows.badRows().forEach(bad -> warnings.warn(bad.fault()));
        rows.refuseMixedKinds(Long.MIN_VALUE, Long.MAX_VALUE, warnings);
        periods = series.whole();
        List<Fault> unreadable = series.unreadable(periods, Long.MIN_VALUE, Long.MAX_VALUE);
        if (!unreadable.isEmpty() && IntStream.range(0, periods.size()).allMatch(i -> Double.isNaN(periods.value(i)))) {
            throw new InvalidInputException(List.of(unreadable.get(0)));
        }
        unreadable.forEach(warnings::warn);
        zone = timeline.instants().zone().orElse(ZoneOffset.UTC);
        unzoned = timeline.instants().zone().isPresent()
                && source.times().zone().or(selection.times()::statedZone).isEmpty();
    }

    Optional<StatedUnit> unit() {
        return unit;
    }

    /** Whether the times are local, in a zone that nothing states. */
    boolean isUnzoned() {
        return unzoned;
    }

    /** The key of a study that the series is likely meant for, with its colon, or nothing. */
    String key() {
        Dimension measure = unit.map(StatedUnit::measure).orElse(Dimension.ANY);
        List<String> words = HeadingTokens.of(values.heading());
        if (measure == Dimension.PRICE || (unit.isEmpty() && words.contains("price"))) {
            return "price: ";
        }
        return measure == Dimension.FLOW || (unit.isEmpty() && words.contains("inflow")) ? "inflow: " : "";
    }

    List<Fact> facts() {
        return new ArrayList<>(List.of(
                new Fact("unit", unitText()),
                new Fact("range", time(0) + " to " + time(periods.size())),
                new Fact("resolution", resolution()),
                new Fact("gaps", gaps()),
                new Fact("values", values())));
    }

    private String unitText() {
        return units.isEmpty()
                ? "not stated"
                : units.stream().map(StatedUnit::text).collect(Collectors.joining(" or "))
                        + (units.size() > 1 ? "; a study says which with 'scale'" : "")
                        + (unit.filter(only -> only.measure() == Dimension.ANY).isPresent()
                                ? "; as a price or a flow it needs 'scale'"
                                : "");
    }

    /** Each length of a row, in the order in which they first come. */
    private String resolution() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        int from = 0;
        for (int i = 1; i <= timeline.size(); i++) {
            if (i == timeline.size() || length(i) != length(from)) {
                counts.merge(named(length(from)), i - from, Integer::sum);
                from = i;
            }
        }
        return counts.size() == 1
                ? counts.keySet().iterator().next()
                : counts.entrySet().stream()
                                .limit(MOST_LISTED)
                                .map(count -> count.getKey() + " in " + count.getValue() + " rows")
                                .collect(Collectors.joining(", "))
                        + (counts.size() > MOST_LISTED ? ", and other lengths" : "");
    }

    private long length(int index) {
        return timeline.end(index) - timeline.start(index);
    }

    /** A day is a day also when the clocks change in it. */
    private static String named(long millis) {
        long days = Math.round((double) millis / WrittenTime.DAY);
        if (days == 0 || Math.abs(millis - days * WrittenTime.DAY) > WrittenTime.HOUR) {
            return StudyText.duration(millis);
        }
        return days >= 28 && days <= 31 ? "a month" : days == 7 ? "1w" : days + "d";
    }

    private String gaps() {
        List<ValuePeriods.Gap> gaps = periods.gaps();
        if (gaps.isEmpty()) {
            return "none";
        }
        ValuePeriods.Gap longest = Collections.max(gaps, Comparator.comparingLong(gap -> periods.length(gap)));
        return gaps.size() + ", the longest of " + StudyText.duration(periods.length(longest))
                + "; inside a horizon they need 'fill' and 'max_gap'"
                + gaps.stream()
                        .limit(MOST_LISTED)
                        .map(gap -> "\n" + time(gap.from()) + " to " + time(gap.to()))
                        .collect(Collectors.joining())
                + (gaps.size() > MOST_LISTED ? "\nand " + (gaps.size() - MOST_LISTED) + " more" : "");
    }

    private String values() {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double sum = 0;
        double time = 0;
        int count = 0;
        for (int i = 0; i < periods.size(); i++) {
            if (!Double.isNaN(periods.value(i))) {
                least = Math.min(least, periods.value(i));
                most = Math.max(most, periods.value(i));
                sum += periods.value(i) * (double) periods.length(i);
                time += (double) periods.length(i);
                count++;
            }
        }
        return count == 0
                ? "none"
                : "%s, from %s to %s, with a mean of %s%s"
                        .formatted(
                                count,
                                Numbers.brief(least),
                                Numbers.brief(most),
                                Numbers.brief(sum / time),
                                values.mark() == ',' ? "; written with decimal commas" : "");
    }

    private String time(int edge) {
        return unzoned
                ? Instant.ofEpochMilli(periods.start(edge))
                        .atZone(zone)
                        .toLocalDateTime()
                        .toString()
                : StudyText.time(periods.start(edge), zone);
    }
}
