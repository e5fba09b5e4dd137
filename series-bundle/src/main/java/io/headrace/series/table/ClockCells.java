package io.headrace.series.table;

import io.headrace.io.text.TimeText;
import io.headrace.io.text.WrittenTime;
import io.headrace.series.sheet.CellGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The columns that hold the time of day, where the date stands apart from it.
 *
 * @param columns a time and perhaps its end, or an hour's number and perhaps a minute's
 * @param firstHour the number of the hour that starts at midnight, or {@link #AS_TEXT}
 */
record ClockCells(List<Integer> columns, int firstHour) {
    private static final int AS_TEXT = -1;

    /** The time of day beside some dates that lack one, if there is one. */
    static Optional<ClockCells> beside(DateCells dates, TimedTable table, int[] sample) {
        CellGrid sheet = table.sheet();
        List<String> names = table.headings().names();
        boolean repeats = dates.repeatIn(sheet, sample);
        List<Integer> clocks = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            boolean meant = repeats
                    || table.lacksHeadings()
                    || HeadingWords.TIME.isIn(names.get(column))
                    || HeadingWords.END.isIn(names.get(column));
            int own = column;
            IntPredicate clocked = row -> TimeText.clock(sheet.cell(row, own)) != null;
            if (meant
                    && (clocked.test(sample[0])
                            || (sample.length > 2 && clocked.test(sample[1]) && nearlyAll(sample, clocked)))) {
                clocks.add(column);
            }
        }
        if (!clocks.isEmpty()) {
            int start = clocks.stream()
                    .filter(column -> !HeadingWords.END.isIn(names.get(column)))
                    .findFirst()
                    .orElse(clocks.get(0));
            clocks.removeIf(column -> column == start || !HeadingWords.END.isIn(names.get(column)));
            clocks.add(0, start);
            return Optional.of(new ClockCells(clocks.subList(0, Math.min(2, clocks.size())), AS_TEXT));
        }
        return Optional.empty();
    }

    /** The number of the hour beside some dates that repeat, and perhaps that of the minute. */
    static Optional<ClockCells> hours(DateCells dates, TimedTable table, int[] sample, Optional<Boolean> marksEnd) {
        CellGrid sheet = table.sheet();
        List<String> names = table.headings().names();
        int hour = DateCells.position(HeadingWords.HOUR, names);
        if (!dates.repeatIn(sheet, sample)
                || hour < 0
                || dates.columns().contains(hour)
                || !nearlyAll(sample, row -> DateCells.small(sheet.cell(row, hour)) >= 0)
                || Arrays.stream(sample)
                                .mapToObj(row -> sheet.cell(row, hour))
                                .distinct()
                                .count()
                        < 2) {
            return Optional.empty();
        }
        int minute = DateCells.position(HeadingWords.MINUTE, names);
        return Optional.of(
                new ClockCells(minute < 0 ? List.of(hour) : List.of(hour, minute), firstHour(table, hour, marksEnd)));
    }

    /** One bad row among several does not change what a column is. */
    static boolean nearlyAll(int[] rows, IntPredicate test) {
        return Arrays.stream(rows).filter(test.negate()).limit(2).count() <= (rows.length > 3 ? 1 : 0);
    }

    boolean countsHours() {
        return firstHour != AS_TEXT;
    }

    /** Null if the row has no time of day here. */
    @Nullable
    WrittenTime read(CellGrid sheet, int row) {
        String first = sheet.cell(row, columns.get(0));
        String second = columns.size() > 1 ? sheet.cell(row, columns.get(1)) : "0";
        if (!countsHours()) {
            WrittenTime start = TimeText.clock(first);
            return start == null || columns.size() == 1 ? start : start.until(TimeText.clock(second));
        }
        int hour = DateCells.small(first) - firstHour;
        int minute = DateCells.small(second);
        return hour < 0 || hour > 23 || minute < 0 || minute > 59
                ? null
                : WrittenTime.local(null, hour * WrittenTime.HOUR + minute * 60_000);
    }

    /** Hours run from 0 to 23, or from 1 to 24. */
    private static int firstHour(TimedTable table, int column, Optional<Boolean> marksEnd) {
        if (marksEnd.isPresent()) {
            return marksEnd.get() ? 1 : 0;
        }
        for (int row : table.rows()) {
            int hour = DateCells.small(table.sheet().cell(row, column));
            if (hour == 0 || hour == 24) {
                return hour / 24;
            }
        }
        throw table.headings()
                .origin()
                .refuse(
                        "The hours under '%s' are ambiguous: they may count from 0 or from 1."
                                .formatted(table.headings().name(column)),
                        "Set 'stamps' to start if hour 1 starts at 01:00, or to end if it ends then.");
    }
}
