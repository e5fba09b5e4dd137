package io.headrace.io.table;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.io.document.Origin;
import io.headrace.io.sheet.Sheet;
import io.headrace.io.text.Names;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.TimeText;
import io.headrace.io.text.Unit;
import io.headrace.io.text.Zones;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A sheet's rows that each have a time, with their headings and the notes above them. Not thread-safe. */
public final class Table {
    private final Sheet sheet;
    private final Headings headings;
    private final DateCells dates;
    private final int[] rows;
    private final int firstNote;
    private final Decimals decimals;
    private final int unitColumn;
    private final Optional<Unit> unitInNotes;

    /** What a column holds. */
    public enum Content {
        NUMBERS,
        TEXT,
        /** Only empty cells and marks for missing values. */
        NOTHING,
        /** No row reaches it. */
        ABSENT
    }

    Table(Sheet sheet, Headings headings, DateCells dates, int[] rows, int firstNote) {
        this.sheet = sheet;
        this.headings = headings;
        this.dates = dates;
        this.rows = rows;
        this.firstNote = firstNote;
        this.decimals = new Decimals(sheet, headings, rows);
        this.unitColumn = DateCells.position(HeadingWords.UNIT, headings.names());
        this.unitInNotes = firstNote < headings.firstRow() ? inNotes() : Optional.empty();
    }

    public Sheet sheet() {
        return sheet;
    }

    public Headings headings() {
        return headings;
    }

    /** The sheet's rows that belong to it. The array is shared, and is never changed. */
    public int[] rows() {
        return rows;
    }

    public Decimals decimals() {
        return decimals;
    }

    DateCells dates() {
        return dates;
    }

    /** Such as "lines 4 to 76". */
    public String place() {
        int last = sheet.line(rows[rows.length - 1]);
        return last == headings.origin().line()
                ? "line " + last
                : "lines " + headings.origin().line() + " to " + last;
    }

    public Content content(int column) {
        Content content = Content.ABSENT;
        for (int row : rows) {
            String cell = sheet.cell(row, column);
            if (Numerals.isNumber(cell) || (content != Content.TEXT && isSlip(cell))) {
                return Content.NUMBERS;
            } else if (!Numerals.isMissing(cell)) {
                content = Content.TEXT;
            } else if (content == Content.ABSENT && column < sheet.width(row)) {
                content = Content.NOTHING;
            }
        }
        return content;
    }

    /** A number with a unit or a slip in it still marks a series. A time does not, nor does an area's EIC code. */
    private static boolean isSlip(String cell) {
        if (Numerals.startsLikeNumber(cell)) {
            return TimeText.parse(cell) == null
                    && TimeText.clock(cell) == null
                    && !cell.matches("\\d\\d[A-Z][-\\w]{13}");
        }
        return !cell.isEmpty() && cell.matches("\\p{Sc}.*\\d|\\p{L}{2,3}\\.?\\h-?\\d+[.,]\\d+");
    }

    /** Whether a column is there to describe the values: a quality flag, a week's number, a count of the rows. */
    public boolean isLabel(int column) {
        return sheet.isLabel(column)
                || HeadingWords.describes(headings.name(column))
                || (headings.name(column).isEmpty() && column < dates.column())
                || isMargin(column);
    }

    /** Notes beside the data stand beyond an empty column, and in few of the rows. */
    private boolean isMargin(int column) {
        return column > 0
                && headings.name(column - 1).isEmpty()
                && filled(column - 1) == 0
                && 2 * filled(column) < rows.length;
    }

    private long filled(int column) {
        return IntStream.of(rows)
                .filter(row -> !sheet.cell(row, column).isEmpty())
                .count();
    }

    /**
     * The unit of a column in some rows: from its heading, a column of units, or the notes above.
     *
     * @throws InvalidInputException if the rows state several
     */
    public Optional<Unit> unit(int column, int[] chosen) {
        return headings.unit(column).or(() -> inUnitColumn(chosen)).or(() -> unitInNotes);
    }

    /** The zone that a column of zones gives for the times, or else a note above the table. */
    Optional<ZoneId> zoneBeside() {
        for (int column = 0; column < headings.size(); column++) {
            Optional<ZoneId> zone = HeadingWords.ZONE.isIn(headings.name(column)) ? zoneIn(column) : Optional.empty();
            if (zone.isPresent()) {
                return zone;
            }
        }
        // A note's own time stamp, such as that of the export, says nothing of the table's.
        return notes().mapToObj(row -> String.join(" ", sheet.cells(row)))
                .filter(note -> Names.folded(note).replace(" ", "").contains("timezone")
                        || !note.matches("(?s)(.*[^-+\\d])?\\d+[:.]\\d\\d.*"))
                .flatMap(note -> Zones.statedIn(note).stream())
                .findFirst();
    }

    private Optional<ZoneId> zoneIn(int column) {
        String last = sheet.cell(rows[0], column);
        Optional<ZoneId> zone = Zones.statedIn(last);
        for (int i = 0; zone.isPresent() && i < rows.length; i++) {
            String cell = sheet.cell(rows[i], column);
            if (!cell.isEmpty() && !cell.equals(last) && !Zones.statedIn(cell).equals(zone)) {
                throw sheet.originOf(rows[i])
                        .refuse(
                                "The zone changes from %s to %s here.".formatted(last, Names.quoted(cell)),
                                "Set the series' 'zone' to the place, such as Europe/Oslo, and remove this column.");
            }
            last = cell.isEmpty() ? last : cell;
        }
        return zone;
    }

    private Optional<Unit> inUnitColumn(int[] chosen) {
        String stated = "";
        for (int i = 0; unitColumn >= 0 && i < chosen.length; i++) {
            String cell = sheet.cell(chosen[i], unitColumn);
            if (stated.isEmpty()) {
                stated = cell;
            } else if (!cell.isEmpty()
                    && !cell.equalsIgnoreCase(stated)
                    && Unit.of(cell).isPresent()) {
                throw sheet.originOf(chosen[i])
                        .refuse(
                                "The unit changes from %s to %s here.".formatted(stated, cell),
                                "Choose the rows of one unit with 'where'.");
            }
        }
        return Unit.of(stated);
    }

    /** A unit in a title, or beside or below the word for unit. If the notes have several, none is taken. */
    private Optional<Unit> inNotes() {
        List<Unit> units = new ArrayList<>();
        notes().forEach(row -> {
            for (int column = 0; column < sheet.width(row); column++) {
                String cell = sheet.cell(row, column);
                Unit.inSentence(cell).ifPresent(units::add);
                if (HeadingWords.UNIT.is(cell)) {
                    Unit.of(sheet.cell(row, column + 1)).ifPresent(units::add);
                    Unit.of(sheet.cell(row + 1, column)).ifPresent(units::add);
                }
            }
        });
        return units.stream().findFirst().filter(first -> units.stream().allMatch(first::isLike));
    }

    private IntStream notes() {
        return IntStream.range(firstNote, headings.firstRow());
    }

    /** Refuses a row with a value under no heading, since a decimal comma may have split a number in two. */
    void checkWidths() {
        int width = headings.size();
        boolean splits = sheet.separator() == ',' && !headings.name(width - 1).isEmpty();
        if (sheet.separator() == Sheet.NO_SEPARATOR) {
            return;
        }
        for (int row : rows) {
            String extra = sheet.cell(row, width);
            if (sheet.width(row) > width
                    && ((Numerals.isNumber(extra) && !(sheet.cell(row, width - 1) + headings.name(width - 1)).isEmpty())
                            || (splits && (!extra.isEmpty() || sheet.width(row) != sheet.width(rows[0]))))) {
                throw misshapen(row);
            }
        }
    }

    /** The refusal of a row whose cells may stand under the wrong headings. */
    public InvalidInputException misshapen(int row) {
        Origin origin = sheet.originOf(row);
        return origin.refuse(
                "The row has %s cells, but there are %s headings.".formatted(sheet.width(row), headings.size()),
                "Give each row a cell per heading"
                        + (sheet.separator() == ',' ? ", and write decimals with a point." : "."));
    }
}
