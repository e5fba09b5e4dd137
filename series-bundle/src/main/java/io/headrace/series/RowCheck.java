package io.headrace.series;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.TypedNames;
import io.headrace.series.table.BadRow;
import io.headrace.series.table.RowKinds;
import io.headrace.series.table.TimedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds the rows that a study needs against those that are bad, or of another series. */
final class RowCheck {
    private final RowSelection selection;
    private final TimedTable table;
    private final Timeline timeline;

    RowCheck(RowSelection selection, Timeline timeline) {
        this.selection = selection;
        this.table = selection.table();
        this.timeline = timeline;
    }

    /** Refuses a bad row in or next to a span of time, and warns of those elsewhere. */
    void refuseBadRows(long start, long end, FaultCollector warnings) {
        List<Fault> near = new ArrayList<>();
        for (BadRow bad : badRows()) {
            if (isNear(bad.row(), start, end)) {
                near.add(bad.fault());
            } else {
                warnings.warn(new Fault(
                        bad.fault().location(),
                        bad.fault().problem() + " The row is outside the horizon, and is left out.",
                        bad.fault().remedy()));
            }
        }
        if (!near.isEmpty()) {
            throw new InvalidInputException(near.stream().distinct().toList());
        }
    }

    List<BadRow> badRows() {
        return Stream.of(table.badRows(), selection.withoutTime(), timeline.conflicts())
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Refuses rows of several series. If a span of time has only those of the file's first, they are most likely the
     * ones that are meant, and a warning is enough.
     */
    void refuseMixedKinds(long start, long end, FaultCollector warnings) {
        int[] needed = IntStream.range(0, timeline.size())
                .filter(index -> timeline.end(index) > start && timeline.start(index) < end)
                .map(timeline::row)
                .toArray();
        for (int column : selection.kinds()) {
            Fault fault = mixed(column, selection.rows(), "are of");
            if (!RowKinds.texts(table, column, selection.rows())
                    .subList(0, 1)
                    .containsAll(RowKinds.texts(table, column, needed))) {
                throw new InvalidInputException(List.of(fault));
            }
            warnings.warn(fault);
        }
        selection
                .unjoined(RowKinds.perhapsDiffering(table, needed))
                .forEach(column -> warnings.warn(mixed(column, needed, "may be of")));
    }

    private Fault mixed(int column, int[] rows, String verb) {
        String heading = table.headings().name(column);
        List<String> texts = RowKinds.texts(table, column, rows);
        int second = Arrays.stream(rows)
                .filter(row -> table.sheet().cell(row, column).equals(texts.get(1)))
                .findFirst()
                .orElseThrow();
        return table.sheet()
                .originOf(second)
                .fault(
                        "The rows %s %s series: '%s' changes from %s to %s here."
                                .formatted(
                                        verb,
                                        texts.size(),
                                        heading,
                                        TypedNames.quoted(texts.get(0)),
                                        TypedNames.quoted(texts.get(1))),
                        "Set 'where' to one of: %s. If they are one series, set 'join' to [%s]."
                                .formatted(
                                        TypedNames.listed(texts.stream()
                                                .map(text -> StudyText.map(Map.of(heading, text)))
                                                .toList()),
                                        StudyText.scalar(heading)));
    }

    /** A row's own time may be unknown, but it lies between those of the rows around it. */
    private boolean isNear(int row, long start, long end) {
        int found = Arrays.binarySearch(selection.rows(), row);
        int before = found >= 0 ? found : -found - 2;
        int after = found >= 0 ? found : -found - 1;
        RowInstants instants = timeline.instants();
        IntSummaryStatistics around = IntStream.of(before, after)
                .filter(index -> index >= 0 && index < instants.size() && instants.start(index) != RowInstants.NONE)
                .map(index -> Math.max(0, timeline.indexAt(instants.start(index))))
                .summaryStatistics();
        return around.getCount() == 0
                || (timeline.end(around.getMax()) > start && timeline.start(around.getMin()) < end);
    }
}
