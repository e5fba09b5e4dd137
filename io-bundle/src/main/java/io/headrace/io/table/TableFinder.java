package io.headrace.io.table;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.io.sheet.Sheet;
import io.headrace.io.text.Names;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.Stamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds a sheet's tables: runs of rows with a date in the same place, below a row of headings. Titles, notes and
 * totals around them are passed over. A row inside one that has no time is refused.
 */
final class TableFinder {
    /** The search ends after so many rows without a date, or so many tables. */
    private static final int MOST_UNDATED = 1000;

    /** The longest run of notes across which a table goes on. */
    private static final int NEARBY = 200;

    private final Sheet sheet;
    private final List<Table> tables = new ArrayList<>();

    /** The first row that belongs to no table found so far. */
    private int floor;

    private TableFinder(Sheet sheet) {
        this.sheet = sheet;
    }

    static List<Table> in(Sheet sheet) {
        TableFinder finder = new TableFinder(MonthColumns.asRows(sheet).orElse(sheet));
        finder.search();
        return finder.tables;
    }

    private void search() {
        int undated = 0;
        for (int row = 0; row < sheet.rows() && undated < MOST_UNDATED && tables.size() < MOST_UNDATED; ) {
            Optional<DateCells> dates = DateCells.find(sheet, row);
            int next = dates.isPresent() ? collect(row, dates.get()) : row + 1;
            undated += next - row == 1 ? 1 : 0;
            row = next;
        }
    }

    /** Takes the table that starts at a row, unless it is a note with a date in it. Gives the row after it. */
    private int collect(int first, DateCells dates) {
        int[] rows = new int[16];
        int count = 0;
        boolean valued = false;
        int row = first;
        while (row < sheet.rows()) {
            if (dates.read(sheet, row) != null) {
                rows = count < rows.length ? rows : Arrays.copyOf(rows, 2 * count);
                rows[count++] = row;
                valued = valued || hasValue(row, dates);
                row++;
            } else {
                int next = valued ? resumption(row, first, dates) : -1;
                if (next < 0) {
                    break;
                }
                row = next;
            }
        }
        int header = first - 1;
        while (header > floor && isComment(header) && filled(header) == 1 && !isComment(header - 1)) {
            header--;
        }
        boolean alone = count == 1 && row < sheet.rows();
        if (valued && header < floor && !alone) {
            throw sheet.originOf(first)
                    .refuse("The first row holds values.", "Put a row of headings above it, such as 'time,price'.");
        } else if (header >= floor && (valued || (row == sheet.rows() && tables.isEmpty()))) {
            if (isDateShaped(header, dates) && !alone) {
                throw noTime(header, dates);
            }
            tables.add(new Table(
                    sheet,
                    Headings.at(sheet, header, floor),
                    dates,
                    Arrays.copyOf(rows, count),
                    tables.stream().allMatch(TableFinder::isMetadata) ? Math.max(0, header - NEARBY) : floor));
            floor = row;
        }
        return row;
    }

    /** A station's position or its period of record, which is dated like a series. */
    static boolean isMetadata(Table table) {
        return table.rows().length == 1
                || Names.folded(table.headings().name(table.dates().column())).startsWith("tidsperiod");
    }

    /** The row at which a table goes on after a row without a time, or -1 if it ends there. */
    private int resumption(int row, int first, DateCells dates) {
        boolean adjacent = row > first + 1 && sheet.line(row) <= sheet.line(row - 1) + 1;
        if (isDateShaped(row, dates) || (adjacent && looksLikeTime(row, dates))) {
            throw noTime(row, dates);
        }
        int next = row + 1;
        while (next < sheet.rows() && next < row + NEARBY && dates.read(sheet, next) == null) {
            next++;
        }
        if (next == sheet.rows() || next == row + NEARBY) {
            return -1;
        }
        // Downloads that were joined repeat their headings, and perhaps their titles.
        boolean headed = isHeadings(next - 1, dates);
        if (IntStream.range(row, next)
                .allMatch(between -> standsAbove(between, first) || (!headed && isComment(between)))) {
            return next;
        } else if (headed) {
            return -1;
        }
        throw noTime(
                IntStream.range(row, next)
                        .filter(between -> !isComment(between))
                        .findFirst()
                        .orElse(row),
                dates);
    }

    private boolean standsAbove(int row, int first) {
        List<String> cells = sheet.cells(row);
        return IntStream.range(Math.max(floor, first - NEARBY), first)
                .anyMatch(above ->
                        sheet.width(above) == cells.size() && sheet.cells(above).equals(cells));
    }

    private boolean isHeadings(int row, DateCells dates) {
        return !isComment(row)
                && (HeadingWords.TIME.isIn(sheet.cell(row, dates.column()))
                        || (sheet.cells(row).stream()
                                                .filter(cell -> !Numerals.isMissing(cell))
                                                .count()
                                        >= 2
                                && !hasValue(row, dates)));
    }

    private boolean isDateShaped(int row, DateCells dates) {
        return looksLikeTime(row, dates) && dates.text(sheet, row).matches("(?s)\\d+([-./ ]\\d+){2}.*|\\d{8,}");
    }

    private boolean looksLikeTime(int row, DateCells dates) {
        return Numerals.startsLikeNumber(sheet.cell(row, dates.column())) && filled(row) >= 2;
    }

    private boolean hasValue(int row, DateCells dates) {
        for (int column = 0; column < sheet.width(row); column++) {
            if (!dates.columns().contains(column) && Numerals.isNumber(sheet.cell(row, column))) {
                return true;
            }
        }
        return false;
    }

    private boolean isComment(int row) {
        String start = sheet.cell(row, 0);
        return start.startsWith("#") && !start.matches("#+|#[A-Z/0]+[!?]|#N/A");
    }

    private int filled(int row) {
        return Headings.filled(sheet.cells(row)).size();
    }

    private InvalidInputException noTime(int row, DateCells dates) {
        return sheet.originOf(row).refuse(Names.quoted(dates.text(sheet, row)) + " is not a time.", Stamp.ADVICE);
    }
}
