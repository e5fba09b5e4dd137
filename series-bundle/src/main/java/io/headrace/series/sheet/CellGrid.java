package io.headrace.series.sheet;

import io.headrace.io.document.FileLimit;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.TypedNames;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rows of cells, without the empty rows and without the spaces around each cell. All text stands in one buffer, since
 * an object per cell would take ten times the file's size. It is filled once, and then only read.
 */
public final class CellGrid {
    /** The {@link #separator} of a format whose cells cannot run into each other. */
    public static final char NO_SEPARATOR = 0;

    private final SourcePosition origin;
    private final String name;
    private final char separator;
    private final StringBuilder text;
    private final BitSet typed = new BitSet();
    private int[] cellStarts = new int[64];
    private int[] rowStarts = new int[16];
    private int[] lines = new int[16];
    private int cells;
    private int implied;
    private int rows;
    private int firstLabel = Integer.MAX_VALUE;
    private int firstDay;
    private boolean endsMidRow;

    /** {@code name} is empty in a format that has only one sheet. */
    public CellGrid(Path file, String name) {
        this(file, name, NO_SEPARATOR, 1024);
    }

    CellGrid(Path file, String name, char separator, int expectedCharacters) {
        this.origin = new SourcePosition(file, 0);
        this.name = name;
        this.separator = separator;
        this.text = new StringBuilder(expectedCharacters);
    }

    /** An empty sheet of the same file, for its cells in another arrangement. */
    public CellGrid blank() {
        CellGrid blank = new CellGrid(file(), name, separator, 1024);
        blank.firstDay = firstDay;
        return blank;
    }

    public Path file() {
        return origin.file();
    }

    public String name() {
        return name;
    }

    public char separator() {
        return separator;
    }

    public int rows() {
        return rows;
    }

    public int width(int row) {
        return rowStarts[row + 1] - rowStarts[row];
    }

    /** Empty beyond the end of the row. */
    public String cell(int row, int column) {
        int cell = rowStarts[row] + column;
        return column < width(row) ? TypedNames.composed(text.substring(cellStarts[cell], cellStarts[cell + 1])) : "";
    }

    public List<String> cells(int row) {
        return IntStream.range(0, width(row))
                .mapToObj(column -> cell(row, column))
                .toList();
    }

    /** Whether the format itself says that a cell is a number, whose decimal mark is then a point. */
    public boolean isTyped(int row, int column) {
        return column < width(row) && typed.get(rowStarts[row] + column);
    }

    /** Whether the format itself says that a column describes the values, as a station's number does. */
    public boolean isLabel(int column) {
        return column >= firstLabel;
    }

    /** The days that a count of days lacks to be one from 1900. */
    public int firstDay() {
        return firstDay;
    }

    /** Whether the text has no line end after its last row, which may then be cut short. */
    public boolean endsMidRow() {
        return endsMidRow;
    }

    public boolean hasComma() {
        return text.indexOf(",") >= 0;
    }

    /** The line of a text file, or the row that a spreadsheet shows. */
    public int line(int row) {
        return lines[row];
    }

    public SourcePosition originOf(int row) {
        return new SourcePosition(file(), lines[row]);
    }

    /** Adds a cell to the row that is being filled. */
    public void add(String cell, boolean isTyped) {
        typed.set(cells, isTyped);
        add(cell.toCharArray(), 0, cell.length());
    }

    /** Adds a cell that costs the file nothing, so that a small file could have any number of them. */
    void addImplied(String cell) {
        FileLimit.IMPLIED_CELLS.check(++implied, origin);
        add(cell, false);
    }

    void add(char[] buffer, int offset, int length) {
        int from = offset;
        int to = offset + length;
        while (from < to && TypedNames.isSpace(buffer[from])) {
            from++;
        }
        while (from < to && TypedNames.isSpace(buffer[to - 1])) {
            to--;
        }
        FileLimit.COLUMNS.check(filling() + 1L, origin);
        FileLimit.CELLS.check(cells + 1L, origin);
        FileLimit.CHARACTERS.check((long) text.length() + length, origin);
        text.append(buffer, from, to - from);
        cellStarts = withRoom(cellStarts, ++cells);
        cellStarts[cells] = text.length();
    }

    /** The number of cells in the row that is being filled. */
    int filling() {
        return cells - rowStarts[rows];
    }

    public void endRow(int line) {
        if (cellStarts[rowStarts[rows]] == text.length()) {
            typed.clear(rowStarts[rows], cells);
            cells = rowStarts[rows];
            return;
        }
        FileLimit.ROWS.check(rows + 1L, origin);
        lines = withRoom(lines, rows);
        lines[rows++] = line;
        rowStarts = withRoom(rowStarts, rows);
        rowStarts[rows] = cells;
    }

    void countDaysFrom(int day) {
        firstDay = day;
    }

    void endMidRow() {
        endsMidRow = true;
    }

    void labelsFrom(int column) {
        firstLabel = column;
    }

    private static int[] withRoom(int[] array, int index) {
        return index < array.length ? array : Arrays.copyOf(array, index + index / 2);
    }
}
