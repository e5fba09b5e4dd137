package io.headrace.series;

import io.headrace.api.fault.Fault;
import io.headrace.api.parameter.Dimension;
import io.headrace.io.text.Literals;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.TypedNames;
import io.headrace.series.sheet.CellGrid;
import io.headrace.series.table.TimedTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The numbers in one column. */
final class ColumnValues {
    private static final List<Double> MARKS = List.of(-9999.0, -9999.9, -9999.99, -99_999.0);

    /** A price or a load may well be -999, but no flow is. */
    private static final List<Double> FLOW_MARKS = List.of(-999.0, -999.9, -9999.0, -9999.9, -9999.99, -99_999.0);

    private final TimedTable table;
    private final CellGrid sheet;
    private final int column;
    private final char mark;
    private final double[] missing;

    /** A row with fewer cells than this has left out its last ones, or has lost one. */
    private final int leastWidth;

    ColumnValues(RowSelection selection, int column, SeriesSource source, Dimension measure) {
        this.table = selection.table();
        this.sheet = table.sheet();
        this.column = column;
        Optional<String> decimal = source.keys().find(SeriesKeys.DECIMAL);
        mark = decimal.isEmpty() ? table.decimals().mark(column) : decimal.get().equals("comma") ? ',' : '.';
        List<Double> marks =
                source.keys().find(SeriesKeys.MISSING).orElse(measure == Dimension.FLOW ? FLOW_MARKS : MARKS);
        missing = new double[marks.size()];
        for (int i = 0; i < missing.length; i++) {
            missing[i] = marks.get(i);
        }
        List<Integer> numeric = selection.numeric();
        leastWidth = numeric.isEmpty() || sheet.separator() == CellGrid.NO_SEPARATOR
                ? 0
                : numeric.get(numeric.size() - 1) + 1;
    }

    String heading() {
        return table.headings().name(column);
    }

    char mark() {
        return mark;
    }

    String cell(int row) {
        return sheet.cell(row, column);
    }

    /** A row's number, or NaN where it is missing or faulty. */
    double at(int row) {
        double number = number(row);
        return !hasLostCell(row) && Math.abs(number) <= Literals.LARGEST && !isMark(number) ? number : Double.NaN;
    }

    /** Whether a row has a number that stands for a missing value. */
    boolean isMarked(int row) {
        return isMark(number(row));
    }

    /** What is wrong with a row that has no number, unless its value is just missing. */
    Optional<Fault> fault(int row) {
        if (Numerals.isMissing(cell(row)) || isMarked(row)) {
            return Optional.empty();
        } else if (hasLostCell(row)) {
            return Optional.of(table.misshapen(row).faults().get(0));
        }
        return Optional.of(fault(
                row,
                "'%s' is %s here, which is no usable number.".formatted(heading(), TypedNames.quoted(cell(row))),
                TimedTable.isFormula(cell(row))
                        ? TimedTable.CALCULATE
                        : "Write a finite number, with a decimal %s, and put any unit in the heading."
                                .formatted(mark == '.' ? "point" : "comma")));
    }

    Fault fault(int row, String problem, String remedy) {
        return sheet.originOf(row).fault(problem, remedy);
    }

    /** Between spaces an empty cell leaves no trace, and a file may end in the middle of a number. */
    private boolean hasLostCell(int row) {
        return sheet.width(row) < leastWidth
                && (sheet.separator() == ' '
                        || (sheet.endsMidRow() && row == sheet.rows() - 1 && column == sheet.width(row) - 1));
    }

    /** The first of some rows that is short although others write their empty last cells, so that it may have lost one. */
    OptionalInt oddlyShort(IntStream rows) {
        OptionalInt found = rows.filter(row -> sheet.width(row) < leastWidth).findFirst();
        return found.isPresent()
                        && Arrays.stream(table.rows())
                                .anyMatch(row -> sheet.width(row) >= leastWidth
                                        && sheet.cell(row, leastWidth - 1).isEmpty())
                ? found
                : OptionalInt.empty();
    }

    private double number(int row) {
        return Numerals.parse(cell(row), sheet.isTyped(row, column) ? '.' : mark);
    }

    private boolean isMark(double number) {
        for (double each : missing) {
            if (number == each) {
                return true;
            }
        }
        return false;
    }
}
