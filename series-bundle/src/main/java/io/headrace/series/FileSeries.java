package io.headrace.series;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.History;
import io.headrace.api.model.TimeGrid;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.TypedNames;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One column of a file over time, with its gaps refused, filled or kept. */
final class FileSeries {
    /** More faults of one series than this only bury those of the others. */
    private static final int MOST_FAULTS = 20;

    private final Timeline timeline;
    private final RowCheck rows;
    private final ColumnValues values;
    private final SeriesSource source;
    private final Optional<GapFill> fill;

    FileSeries(RowSelection selection, Timeline timeline, ColumnValues values, SeriesSource source) {
        this.rows = new RowCheck(selection, timeline);
        this.timeline = timeline;
        this.values = values;
        this.source = source;
        this.fill = GapFill.of(source.keys());
        for (int row : timeline.skipped()) {
            if (!Double.isNaN(values.at(row))) {
                throw timeline.instants().skipped(row);
            }
        }
    }

    /** The part that covers a horizon. Gaps and faulty cells outside it do no harm. */
    History covering(TimeGrid time, FaultCollector warnings) {
        long start = time.epochMillisOf(0);
        long end = time.epochMillisOf(time.steps());
        int lastRow = timeline.size() - 1;
        boolean uncovered = timeline.start(0) > start || timeline.end(lastRow) < end;
        // A bad row may be the very reason why the file seems too short.
        rows.refuseBadRows(uncovered ? Long.MIN_VALUE : start, uncovered ? Long.MAX_VALUE : end, warnings);
        rows.refuseMixedKinds(start, end, warnings);
        if (uncovered) {
            throw new InvalidInputException(
                    source.namedAt(),
                    "%s covers %s to %s, but the horizon is %s."
                            .formatted(
                                    source.file().normalize(),
                                    StudyText.time(timeline.start(0), time.zone()),
                                    StudyText.time(timeline.end(lastRow), time.zone()),
                                    time),
                    (timeline.instants().mayBeEnds()
                                    ? "Set 'stamps' to end if each time ends its period. Otherwise extend"
                                    : "Extend")
                            + " the file, or move or shorten the horizon.");
        }
        // A gap that reaches into the horizon is measured and filled from the values on either side of all of it.
        int first = timeline.indexAt(start);
        while (first > 0 && Double.isNaN(values.at(timeline.row(first)))) {
            first--;
        }
        int last = timeline.indexAt(end - 1);
        while (last < lastRow && (timeline.end(last) < end || Double.isNaN(values.at(timeline.row(last))))) {
            last++;
        }
        ValuePeriods periods = periods(first, last);
        List<ValuePeriods.Gap> gaps = periods.gaps();
        gaps.removeIf(gap -> periods.start(gap.to()) <= start || periods.start(gap.from()) >= end);
        List<Fault> faults = unreadable(periods, start, end);
        for (int i = 0; i < gaps.size() && faults.size() < MOST_FAULTS; i++) {
            ValuePeriods.Gap gap = gaps.get(i);
            Optional<String> obstacle = fill.isPresent()
                    ? fill.get().obstacle(periods, gap)
                    : Optional.of("Add the values, or set 'fill' to previous or linear, with 'max_gap: "
                            + StudyText.duration(periods.length(gap)) + "'.");
            if (obstacle.isPresent() && !isListed(periods, gap, faults)) {
                faults.add(values.fault(periods.row(gap.from()), problem(periods, gap, time.zone()), obstacle.get()));
            }
        }
        refuse(faults);
        values.oddlyShort(IntStream.rangeClosed(first, last).map(timeline::row))
                .ifPresent(row -> warnings.warn(values.fault(
                        row,
                        "The row has fewer cells than the others, and is read as if it left out its last.",
                        "Give it a cell per heading.")));
        return filled(periods, gaps, time.zone(), warnings).history();
    }

    /** All of it, with NaN in the gaps that are not filled. */
    History history(FaultCollector warnings) {
        rows.refuseBadRows(Long.MIN_VALUE, Long.MAX_VALUE, warnings);
        rows.refuseMixedKinds(Long.MIN_VALUE, Long.MAX_VALUE, warnings);
        ValuePeriods periods = whole();
        refuse(unreadable(periods, Long.MIN_VALUE, Long.MAX_VALUE));
        for (int i = 0; i < periods.size(); i++) {
            if (Double.isNaN(periods.value(i))
                    && values.isMarked(periods.row(i))
                    && !source.keys().has(SeriesKeys.MISSING)) {
                warnings.warn(values.fault(
                        periods.row(i),
                        "%s under '%s' is taken as a missing value, here and below."
                                .formatted(values.cell(periods.row(i)), values.heading()),
                        "If it is a true value, set 'missing' to []."));
                break;
            }
        }
        List<ValuePeriods.Gap> gaps = periods.gaps();
        gaps.removeIf(gap -> fill.isEmpty() || fill.get().obstacle(periods, gap).isPresent());
        return filled(periods, gaps, source.times().studyZone().orElse(ZoneOffset.UTC), warnings)
                .history();
    }

    ValuePeriods whole() {
        return periods(0, timeline.size() - 1);
    }

    /** The first faulty cells in a span of time. */
    List<Fault> unreadable(ValuePeriods periods, long start, long end) {
        List<Fault> faults = new ArrayList<>();
        for (int i = 0; i < periods.size() && faults.size() < MOST_FAULTS; i++) {
            if (Double.isNaN(periods.value(i))
                    && periods.hasRow(i)
                    && periods.start(i + 1) > start
                    && periods.start(i) < end) {
                values.fault(periods.row(i)).ifPresent(faults::add);
            }
        }
        return faults;
    }

    private ValuePeriods periods(int first, int last) {
        return ValuePeriods.of(timeline, values, source.keys().get(SeriesKeys.SCALE), first, last);
    }

    private boolean isListed(ValuePeriods periods, ValuePeriods.Gap gap, List<Fault> faults) {
        return values.fault(periods.row(gap.from())).filter(faults::contains).isPresent() && periods.hasRow(gap.from());
    }

    private ValuePeriods filled(
            ValuePeriods periods, List<ValuePeriods.Gap> gaps, ZoneId zone, FaultCollector warnings) {
        if (gaps.isEmpty()) {
            return periods;
        }
        for (ValuePeriods.Gap gap : gaps) {
            warnings.warn(values.fault(
                    periods.row(gap.from()),
                    "The gap in '%s' %s is filled %s."
                            .formatted(
                                    values.heading(),
                                    span(periods, gap, zone),
                                    fill.orElseThrow().linear() ? "along a straight line" : "with the previous value"),
                    "Add the values if they are known."));
        }
        return fill.orElseThrow().apply(periods, gaps, timeline.midnights());
    }

    private String problem(ValuePeriods periods, ValuePeriods.Gap gap, ZoneId zone) {
        String cell = values.cell(periods.row(gap.from()));
        return periods.hasRow(gap.from())
                ? "'%s' is %s here, which is a gap inside the horizon, %s."
                        .formatted(
                                values.heading(),
                                cell.isEmpty() ? "empty" : TypedNames.quoted(cell),
                                span(periods, gap, zone))
                : "After this row there is a gap " + span(periods, gap, zone) + ".";
    }

    static String span(ValuePeriods periods, ValuePeriods.Gap gap, ZoneId zone) {
        return "from " + StudyText.time(periods.start(gap.from()), zone) + " to "
                + StudyText.time(periods.start(gap.to()), zone);
    }

    private static void refuse(List<Fault> faults) {
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
    }
}
