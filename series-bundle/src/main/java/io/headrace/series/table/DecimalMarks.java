package io.headrace.series.table;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.TypedNames;
import io.headrace.series.sheet.CellGrid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells each column's decimal mark from the numbers that can have only one. Not thread-safe. */
public final class DecimalMarks {
    private static final int MANY = 20;

    /** A coordinate, or the mark for a missing value. A date or a version has fewer decimals. */
    private static final Pattern TELLING =
            Pattern.compile("(?<![\\d.,])\\d+([.,])\\d{5,}(?![\\d.,])|-9{3,4}([.,])0+\\b");

    private final CellGrid sheet;
    private final ColumnHeadings headings;
    private final int[] rows;
    private final int firstNote;
    private final boolean plain;
    private final Map<Integer, Evidence> columns = new HashMap<>();
    private boolean pointShown;
    private boolean commaShown;

    /** The cells of a column that are numbers with one mark only. */
    private static final class Side {
        int count;
        int firstRow = -1;

        /** Whether one of them has the mark itself. Groups alone are also what a spreadsheet makes of lost decimals. */
        boolean shown;

        /** Whether the other mark is a slip in one cell, which is then refused where it is needed. */
        boolean outweighs(Side other) {
            return shown && other.count == 1 && count >= MANY;
        }

        void add(int row, boolean withMark) {
            firstRow = count++ == 0 ? row : firstRow;
            shown |= withMark;
        }
    }

    /** {@code doubtful} is the first row whose number depends on the mark, or -1. */
    private record Evidence(Side point, Side comma, int doubtful) {}

    DecimalMarks(CellGrid sheet, ColumnHeadings headings, int[] rows, int firstNote) {
        this.firstNote = firstNote;
        this.sheet = sheet;
        this.headings = headings;
        this.rows = rows;
        this.plain = sheet.separator() == ',' && !sheet.hasComma();
    }

    /**
     * A point or a comma.
     *
     * @throws InvalidInputException if the column has both, or the table leaves it open
     */
    public char mark(int column) {
        if (plain) {
            return '.';
        }
        Evidence own = evidence(column);
        if (sheet.separator() == ',' && own.point().count > own.comma().count && own.point().shown) {
            return '.';
        } else if (own.point().outweighs(own.comma()) || own.comma().outweighs(own.point())) {
            return own.point().outweighs(own.comma()) ? '.' : ',';
        } else if (own.point().count > 0 && own.comma().count > 0) {
            throw mixed(column, own);
        } else if (own.point().shown || own.comma().shown) {
            return own.point().shown ? '.' : ',';
        } else if (own.doubtful() < 0 || (sheet.separator() == ',' && !hasComma(column))) {
            return '.';
        }
        return ofOtherColumns()
                .or(this::ofNotes)
                .or(() -> isFromAProgram() && !hasComma(column) ? Optional.of('.') : Optional.empty())
                .filter(mark -> (mark == '.' ? own.comma() : own.point()).count == 0)
                .orElseThrow(
                        () -> sheet.originOf(own.doubtful())
                                .refuse(
                                        "The number %s is ambiguous: nothing in the file shows whether its mark parts decimals or thousands."
                                                .formatted(TypedNames.quoted(sheet.cell(own.doubtful(), column))),
                                        "Set 'decimal' to point or comma. If a spreadsheet has saved the file, its numbers may be damaged."));
    }

    private Optional<Character> ofOtherColumns() {
        for (int column = 0; columns.size() < headings.size() && column < headings.size(); column++) {
            evidence(column);
        }
        return pointShown == commaShown ? Optional.empty() : Optional.of(pointShown ? '.' : ',');
    }

    private Optional<Character> ofNotes() {
        List<Character> marks =
                notes().flatMap(DecimalMarks::marksIn).distinct().toList();
        return marks.size() == 1 ? Optional.of(marks.get(0)) : Optional.empty();
    }

    private static Stream<Character> marksIn(String note) {
        boolean byPoint = !Double.isNaN(Numerals.parse(note, '.'));
        if (byPoint != !Double.isNaN(Numerals.parse(note, ',')) && note.contains(byPoint ? "." : ",")) {
            return Stream.of(byPoint ? '.' : ',');
        }
        return TELLING.matcher(note).results().map(number -> Objects.requireNonNullElse(
                        number.group(1), number.group(2))
                .charAt(0));
    }

    /** Points part thousands only in what is laid out for people, which has no comments and no bare columns. */
    private boolean isFromAProgram() {
        return notes().anyMatch(note -> note.startsWith("#"))
                || (sheet.separator() == ' ' && headings.firstRow() == rows[0]);
    }

    private Stream<String> notes() {
        return IntStream.range(firstNote, headings.firstRow())
                .mapToObj(sheet::cells)
                .flatMap(List::stream);
    }

    private boolean hasComma(int column) {
        for (int row : rows) {
            if (sheet.cell(row, column).contains(",") && Numerals.isNumber(sheet.cell(row, column))) {
                return true;
            }
        }
        return false;
    }

    private Evidence evidence(int column) {
        return columns.computeIfAbsent(column, this::gather);
    }

    private Evidence gather(int column) {
        Side point = new Side();
        Side comma = new Side();
        int doubtful = -1;
        for (int row : rows) {
            String cell = sheet.isTyped(row, column) ? "" : sheet.cell(row, column);
            if (cell.contains(".") || cell.contains(",")) {
                boolean byPoint = !Double.isNaN(Numerals.parse(cell, '.'));
                boolean byComma = !Double.isNaN(Numerals.parse(cell, ','));
                if (byPoint != byComma) {
                    (byPoint ? point : comma).add(row, cell.contains(byPoint ? "." : ","));
                }
                doubtful = doubtful < 0 && (byPoint || byComma) ? row : doubtful;
            }
        }
        pointShown |= point.shown;
        commaShown |= comma.shown;
        return new Evidence(point, comma, doubtful);
    }

    private InvalidInputException mixed(int column, Evidence own) {
        int first = Math.min(own.point().firstRow, own.comma().firstRow);
        int second = Math.max(own.point().firstRow, own.comma().firstRow);
        return sheet.originOf(second)
                .refuse(
                        "The numbers under '%s' cannot have one decimal mark: %s here, and %s in line %s."
                                .formatted(
                                        headings.name(column),
                                        TypedNames.quoted(sheet.cell(second, column)),
                                        TypedNames.quoted(sheet.cell(first, column)),
                                        sheet.line(first)),
                        "A spreadsheet may have damaged the file. Download it again, and use it without saving it.");
    }
}
