package io.headrace.series.table;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.io.text.HeadingTokens;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.Timestamp;
import io.headrace.io.text.TypedNames;
import io.headrace.series.sheet.CellGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds a sheet's tables: runs of rows with a date in the same place, mostly below a row of headings. Titles, notes
 * and totals around them are passed over. A row inside one that has no time is noted as bad.
 */
final class TableFinder {
    /** The search ends after so many rows without a date, or so many tables. */
    private static final int MOST_UNDATED = 1000;

    /** The longest run of notes across which a table goes on. */
    private static final int NEARBY = 200;

    /** A table with more bad rows than this is no table with a few slips. */
    static final int MOST_BAD_ROWS = 20;

    private final CellGrid sheet;
    private final List<TimedTable> tables = new ArrayList<>();

    /** The first row that belongs to no table found so far. */
    private int floor;

    private TableFinder(CellGrid sheet) {
        this.sheet = sheet;
    }

    static List<TimedTable> in(CellGrid sheet) {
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
        List<BadRow> bad = new ArrayList<>();
        int header = headerOf(first, dates);
        boolean metadata = header >= floor && isMetadata(sheet.cell(header, dates.column()));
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
                int next = valued && !metadata ? resumption(row, first, dates, bad) : -1;
                if (next < 0) {
                    break;
                }
                row = next;
            }
        }
        boolean headed = header >= floor && namesValues(header, first, dates);
        boolean alone = count == 1 && row < sheet.rows();
        if (headed ? valued || (row == sheet.rows() && tables.isEmpty()) : valued && !alone) {
            boolean damaged = header >= floor && isDateShaped(header, dates) && !alone;
            if (damaged) {
                throw new InvalidInputException(List.of(noTime(header, dates).fault()));
            }
            int[] own = Arrays.copyOf(rows, count);
            ColumnHeadings headings = headed
                    ? ColumnHeadings.at(sheet, header, floor)
                    : ColumnHeadings.numbered(
                            sheet,
                            first,
                            Arrays.stream(own).map(this::widthInUse).max().orElseThrow());
            int firstNote = tables.stream().allMatch(TableFinder::isMetadata) ? Math.max(0, first - NEARBY) : floor;
            tables.add(new TimedTable(sheet, headings, dates, own, firstNote, bad));
            floor = row;
        }
        return row;
    }

    /** The row above a table's first, beyond comments and a row that gives each column's width and type. */
    private int headerOf(int first, DateCells dates) {
        int header = first - 1;
        if (header > floor
                && sheet.cell(header, dates.column()).matches("\\d*[dsn]")
                && sheet.cells(header).stream().allMatch(cell -> cell.matches("\\d*[dsn]"))) {
            header--;
        }
        while (header > floor && isComment(header) && filled(header) == 1 && !isComment(header - 1)) {
            header--;
        }
        return header;
    }

    /** A title such as "Values:" has nothing above the values, and a comment between spaces has too much. */
    private boolean namesValues(int header, int first, DateCells dates) {
        boolean comment = isComment(header) && sheet.separator() == ' ' && sheet.width(header) != sheet.width(first);
        boolean keyAndValue = sheet.cell(header, 0).endsWith(":") && HeadingWords.UNIT.isIn(sheet.cell(header, 0));
        return !comment
                && !keyAndValue
                && IntStream.range(0, sheet.width(header))
                        .anyMatch(column -> !sheet.cell(header, column).isEmpty()
                                && (column > 0
                                        || (!dates.columns().contains(0) && sheet.width(header) > 1)
                                        || HeadingWords.TIME.is(sheet.cell(header, 0))));
    }

    /** A station's position or its period of record, which is dated like a series. */
    static boolean isMetadata(TimedTable table) {
        return table.rows().length == 1
                || isMetadata(table.headings().name(table.dates().column()));
    }

    /** As in "valid since:". */
    private static boolean isMetadata(String timeHeading) {
        return TypedNames.folded(timeHeading).startsWith("tidsperiod")
                || (timeHeading.endsWith(":")
                        && HeadingTokens.of(timeHeading).size() > 1
                        && !HeadingWords.TIME.isIn(timeHeading));
    }

    /** The row at which a table goes on after a row without a time, or -1 if it ends there. */
    private int resumption(int row, int first, DateCells dates, List<BadRow> bad) {
        boolean adjacent = row > first + 1 && sheet.line(row) <= sheet.line(row - 1) + 1;
        if (isDateShaped(row, dates) || (adjacent && looksLikeTime(row, dates))) {
            return noting(row, dates, bad) + 1;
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
        IntStream.range(row, next)
                .filter(between -> !isComment(between))
                .forEach(between -> noting(between, dates, bad));
        return next;
    }

    private int noting(int row, DateCells dates, List<BadRow> bad) {
        bad.add(noTime(row, dates));
        if (bad.size() > MOST_BAD_ROWS) {
            throw new InvalidInputException(List.of(bad.get(0).fault()));
        }
        return row;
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
        return looksLikeTime(row, dates) && dates.text(sheet, row).matches("(?s)\\d+([-./ ]\\d+){2}.*|\\d{8,}|=.*");
    }

    private boolean looksLikeTime(int row, DateCells dates) {
        String cell = sheet.cell(row, dates.column());
        return (Numerals.startsLikeNumber(cell) || TimedTable.isFormula(cell)) && filled(row) >= 2;
    }

    private boolean hasValue(int row, DateCells dates) {
        for (int column = 0; column < sheet.width(row); column++) {
            if (!dates.columns().contains(column)
                    && (Numerals.isNumber(sheet.cell(row, column)) || TimedTable.isFormula(sheet.cell(row, column)))) {
                return true;
            }
        }
        return false;
    }

    private boolean isComment(int row) {
        String start = sheet.cell(row, 0);
        return start.startsWith("#") && !start.matches("#+|#[A-Z/0]+[!?]|#N/A");
    }

    /** A separator at the end of a row begins no column. */
    private int widthInUse(int row) {
        int width = sheet.width(row);
        return sheet.cell(row, width - 1).isEmpty() ? width - 1 : width;
    }

    private int filled(int row) {
        return ColumnHeadings.filled(sheet.cells(row)).size();
    }

    private BadRow noTime(int row, DateCells dates) {
        String text = dates.text(sheet, row);
        return new BadRow(
                row,
                sheet.originOf(row)
                        .fault(
                                TypedNames.quoted(text) + " is not a time.",
                                TimedTable.isFormula(text) ? TimedTable.CALCULATE : Timestamp.ADVICE));
    }
}
