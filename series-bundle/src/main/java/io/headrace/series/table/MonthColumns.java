package io.headrace.series.table;

import io.headrace.io.text.Numerals;
import io.headrace.io.text.TimeText;
import io.headrace.io.text.TypedNames;
import io.headrace.series.sheet.CellGrid;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns a yearbook's table, with a row for each year and a column for each month, into a row for each month. */
final class MonthColumns {
    private static final int MONTHS = 12;
    private static final int MOST_TITLE_ROWS = 50;

    private MonthColumns() {}

    static Optional<CellGrid> asRows(CellGrid sheet) {
        for (int row = 0; row < Math.min(MOST_TITLE_ROWS, sheet.rows() - 1); row++) {
            if (sheet.width(row) > MONTHS && isYear(sheet.cell(row + 1, 0)) && hasMonths(sheet, row)) {
                return Optional.of(asRows(sheet, row));
            }
        }
        return Optional.empty();
    }

    private static CellGrid asRows(CellGrid years, int header) {
        CellGrid months = new CellGrid(years.file(), years.name());
        for (int row = 0; row < years.rows(); row++) {
            String year = years.cell(row, 0);
            if (row > header && isYear(year)) {
                if (years.width(row) > years.width(header) && Numerals.isNumber(years.cell(row, years.width(header)))) {
                    throw years.originOf(row)
                            .refuse(
                                    "The year " + TypedNames.quoted(year) + " has more values than there are headings.",
                                    "Give it a cell per heading.");
                }
                for (int month = 1; month <= MONTHS; month++) {
                    months.add(year + (month < 10 ? "-0" : "-") + month, false);
                    months.add(years.cell(row, month), years.isTyped(row, month));
                    months.endRow(years.line(row));
                }
            } else {
                (row == header ? List.of("month", "value") : years.cells(row)).forEach(cell -> months.add(cell, false));
                months.endRow(years.line(row));
            }
        }
        return months;
    }

    private static boolean hasMonths(CellGrid sheet, int row) {
        return IntStream.rangeClosed(1, MONTHS).allMatch(month -> TimeText.month(sheet.cell(row, month)) == month);
    }

    private static boolean isYear(String cell) {
        return cell.length() == 4 && Numerals.isDigits(cell);
    }
}
