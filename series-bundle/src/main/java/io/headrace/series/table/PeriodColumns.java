package io.headrace.series.table;

import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.TimeText;
import io.headrace.io.text.TypedNames;
import io.headrace.io.text.WrittenTime;
import io.headrace.series.sheet.CellGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns a table with a column for each hour, half-hour or quarter of the day into a row for each. */
final class PeriodColumns {
    private static final int MOST_TITLE_ROWS = 50;

    /** The periods of the shortest day. */
    static final int FEWEST = 23;

    private static final Set<Integer> DAYS = Set.of(24, 48, 96);
    private static final Set<Integer> LONG_DAYS = Set.of(25, 50, 100);

    /** As in 7, H07 and 3B. */
    private static final Pattern NUMBERED = Pattern.compile("(?i)(\\p{L}*)[ _.]*(\\d{1,3}) ?[abxh*]?");

    private final CellGrid wide;
    private final int header;
    private final int from;

    /** For each column of the run, its period's number from 1, or its time of day. */
    private final List<String> periods;

    private PeriodColumns(CellGrid wide, int header, int from, List<String> periods) {
        this.wide = wide;
        this.header = header;
        this.from = from;
        this.periods = periods;
    }

    static Optional<PeriodColumns> in(CellGrid sheet) {
        for (int row = 0; row < Math.min(MOST_TITLE_ROWS, sheet.rows() - 1); row++) {
            if (sheet.width(row) > FEWEST) {
                Optional<PeriodColumns> found = headedBy(sheet, row);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** Whether the headings are bare numbers above dated rows, as an ensemble's may be too. */
    boolean isAmbiguous() {
        return Numerals.isDigits(wide.cell(header, from)) && dates().isPresent();
    }

    int count() {
        return periods.size();
    }

    boolean hasHeading(String name) {
        return IntStream.range(from, from + periods.size())
                .anyMatch(column -> TypedNames.folded(wide.cell(header, column)).equals(TypedNames.folded(name)));
    }

    SourcePosition origin() {
        return wide.originOf(header);
    }

    CellGrid asRows() {
        CellGrid rows = wide.blank();
        IntStream.range(0, header).forEach(row -> copy(row, rows));
        dates().ifPresentOrElse(dates -> addDays(dates, rows), () -> addNamedRows(rows));
        return rows;
    }

    private static Optional<PeriodColumns> headedBy(CellGrid sheet, int row) {
        List<String> headings = sheet.cells(row);
        int from = 1;
        while (from < headings.size()
                && periods(headings.subList(from, Math.min(headings.size(), from + 2)))
                                .size()
                        < 2) {
            from++;
        }
        PeriodColumns columns = new PeriodColumns(sheet, row, from, periods(headings.subList(from, headings.size())));
        return columns.isDay() ? Optional.of(columns) : Optional.empty();
    }

    /** The periods of the first headings, as far as they follow each other. */
    private static List<String> periods(List<String> headings) {
        List<String> clocks = headings.stream()
                .takeWhile(heading -> TimeText.clock(heading) != null)
                .toList();
        List<String> numbers = new ArrayList<>();
        int start = headings.isEmpty() ? -1 : number(headings.get(0));
        int last = start;
        for (int i = 0; i < headings.size() && (start == 0 || start == 1); i++) {
            int number = number(headings.get(i));
            if (number < last || number > last + 1) {
                break;
            }
            numbers.add(String.valueOf(number + 1 - start));
            last = number;
        }
        return clocks.isEmpty() ? numbers : clocks;
    }

    private static int number(String heading) {
        Matcher numbered = NUMBERED.matcher(heading);
        return numbered.matches()
                        && (numbered.group(1).matches("(?i)h?")
                                || HeadingWords.HOUR.is(numbered.group(1))
                                || HeadingWords.PERIOD.is(numbered.group(1)))
                ? Integer.parseInt(numbered.group(2))
                : PeriodNumbers.number(heading);
    }

    /** Columns for the autumn's extra hour are empty on other days, while an ensemble's last members are not. */
    private boolean isDay() {
        int count = new HashSet<>(periods).size();
        if (count < FEWEST) {
            return false;
        }
        Optional<DateCells> dates = dates();
        if (dates.isEmpty()) {
            return dateInTitle().isPresent() && !Numerals.startsLikeNumber(wide.cell(header + 1, 0));
        }
        List<WrittenTime> days = IntStream.range(header + 1, Math.min(wide.rows(), header + 4))
                .mapToObj(row -> dates.get().read(wide, row))
                .filter(Objects::nonNull)
                .toList();
        boolean lastIsRare = IntStream.range(header + 1, Math.min(wide.rows(), header + 3))
                .anyMatch(row -> Numerals.isMissing(wide.cell(row, from + periods.size() - 1)));
        return days.stream().allMatch(day -> day.clock() <= 0 && day.end() == null)
                && (!isAmbiguous() || DAYS.contains(count) || (LONG_DAYS.contains(count) && lastIsRare));
    }

    private Optional<DateCells> dates() {
        return DateCells.find(wide, header + 1).filter(dates -> Collections.max(dates.columns()) < from);
    }

    /** A row for each day. Sums and means after the periods are left out. */
    private void addDays(DateCells dates, CellGrid rows) {
        int[] kept = IntStream.range(0, wide.width(header))
                .filter(column -> column < from
                        || (column >= from + periods.size() && !Numerals.isNumber(wide.cell(header + 1, column))))
                .toArray();
        Arrays.stream(kept).forEach(column -> rows.add(wide.cell(header, column), false));
        rows.add(periodHeading(), false);
        rows.add("value", false);
        rows.endRow(wide.line(header));
        for (int row = header + 1; row < wide.rows(); row++) {
            if (dates.read(wide, row) == null) {
                copy(row, rows);
                continue;
            } else if (Numerals.isNumber(wide.cell(row, wide.width(header)))) {
                throw wide.originOf(row)
                        .refuse("The day has more values than there are headings.", "Give it a cell per heading.");
            }
            for (int period : filledPeriods(row)) {
                for (int column : kept) {
                    rows.add(wide.cell(row, column), wide.isTyped(row, column));
                }
                rows.add(periods.get(period), false);
                rows.add(wide.cell(row, from + period), wide.isTyped(row, from + period));
                rows.endRow(wide.line(row));
            }
        }
    }

    /** One day, whose date stands in the title, with a row for each series. */
    private void addNamedRows(CellGrid rows) {
        int[] series = IntStream.range(header + 1, wide.rows())
                .filter(row -> Numerals.isNumber(wide.cell(row, from)))
                .toArray();
        rows.add("date", false);
        rows.add(periodHeading(), false);
        Arrays.stream(series)
                .forEach(row -> rows.add(String.join(" ", wide.cells(row).subList(0, from)), false));
        rows.endRow(wide.line(header));
        String date = dateInTitle().orElseThrow();
        for (int period : series.length == 0 ? new int[0] : filledPeriods(series[0])) {
            rows.add(date, false);
            rows.add(periods.get(period), false);
            Arrays.stream(series)
                    .forEach(row -> rows.add(wide.cell(row, from + period), wide.isTyped(row, from + period)));
            rows.endRow(wide.line(series[0]));
        }
    }

    /** An empty cell is a period that the day does not have, or else a gap, which its missing row leaves too. */
    private int[] filledPeriods(int row) {
        return IntStream.range(0, periods.size())
                .filter(period -> !Numerals.isMissing(wide.cell(row, from + period)))
                .toArray();
    }

    private String periodHeading() {
        return Numerals.isDigits(periods.get(0)) ? "period" : "time";
    }

    /** The last cell above the headings that is a date and nothing more. */
    private Optional<String> dateInTitle() {
        return IntStream.range(0, header)
                .mapToObj(wide::cells)
                .flatMap(List::stream)
                .filter(cell -> {
                    WrittenTime time = TimeText.parse(cell);
                    return time != null && time.clock() == WrittenTime.NO_CLOCK && time.end() == null;
                })
                .reduce((earlier, later) -> later);
    }

    private void copy(int row, CellGrid rows) {
        wide.cells(row).forEach(cell -> rows.add(cell, false));
        rows.endRow(wide.line(row));
    }
}
