package io.headrace.series.table;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.StatedUnit;
import io.headrace.io.text.TypedNames;
import io.headrace.series.sheet.CellGrid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The names of a table's columns, from one row or two.
 *
 * @param firstRow the sheet's row at which they begin
 * @param names in full, as messages show them
 * @param parts for each column, the cells that its name is made of
 */
public record ColumnHeadings(SourcePosition origin, int firstRow, List<String> names, List<List<String>> parts) {
    /** The headings in a row. Where it holds only units, or names that repeat, the row above belongs to them. */
    static ColumnHeadings at(CellGrid sheet, int row, int floor) {
        List<String> lower = sheet.cells(row);
        List<String> upper = row > floor ? sheet.cells(row - 1) : List.of();
        boolean joined = filled(upper).size() >= 2 && (isUnits(lower, upper) || repeats(lower));
        List<List<String>> parts = new ArrayList<>();
        String group = "";
        for (int column = 0; column < Math.max(lower.size(), joined ? upper.size() : 0); column++) {
            String own = sheet.cell(row, column);
            String above = joined ? sheet.cell(row - 1, column) : "";
            group = above.isEmpty() && !own.isEmpty() ? group : above;
            parts.add(filled(List.of(group, own)));
        }
        List<String> names = new ArrayList<>();
        parts.forEach(cells -> names.add(String.join(" ", cells)));
        int first = joined ? row - 1 : row;
        return new ColumnHeadings(sheet.originOf(first), first, names, parts);
    }

    /** For a table without any, whose columns go by their numbers. */
    static ColumnHeadings numbered(CellGrid sheet, int firstRow, int width) {
        List<String> names =
                IntStream.rangeClosed(1, width).mapToObj(String::valueOf).toList();
        return new ColumnHeadings(
                sheet.originOf(firstRow),
                firstRow,
                names,
                names.stream().map(List::of).toList());
    }

    public int size() {
        return names.size();
    }

    /** Empty beyond the last. */
    public String name(int column) {
        return column < size() ? names.get(column) : "";
    }

    /** The unit in a column's heading. */
    public Optional<StatedUnit> unit(int column) {
        List<String> cells = parts.get(column);
        return (cells.size() > 1 ? StatedUnit.of(cells.get(1)) : Optional.<StatedUnit>empty())
                .or(() -> StatedUnit.inHeading(name(column)));
    }

    /** What names a column in a study: its heading, or its number if that is empty or another's too. */
    public String key(int column) {
        String name = name(column);
        return name.isEmpty() || Collections.frequency(names, name) > 1 ? String.valueOf(column + 1) : name;
    }

    /** Whether a name means any column. */
    public boolean has(String name) {
        return tests(name).stream().anyMatch(test -> IntStream.range(0, size()).anyMatch(test));
    }

    /** From the strictest. */
    private List<IntPredicate> tests(String name) {
        String folded = TypedNames.folded(name);
        return List.of(
                column -> name(column).equals(name),
                column -> TypedNames.folded(name(column)).equals(folded),
                column -> parts.get(column).stream()
                        .map(TypedNames::folded)
                        .anyMatch(
                                part -> part.equals(folded) || withoutUnit(part).equals(folded)),
                column -> TypedNames.folded(name(column)).endsWith("." + folded),
                column -> name.equals(String.valueOf(column + 1)) && key(column).equals(name));
    }

    /** The one column with a name. Letter case, spaces and the unit count only where they tell two apart. */
    public int column(String name, Location namedAt) {
        for (IntPredicate test : tests(name)) {
            int[] found = IntStream.range(0, size()).filter(test).toArray();
            if (found.length == 1) {
                return found[0];
            } else if (found.length > 1 && name(found[0]).equals(name(found[1]))) {
                throw origin.refuse(
                        "Two columns are headed '" + name + "'.",
                        "Rename one of them, or give its number: %s or %s.".formatted(found[0] + 1, found[1] + 1));
            } else if (found.length > 1) {
                throw new InvalidInputException(
                        namedAt,
                        "%s has several columns that '%s' could mean."
                                .formatted(origin.file().normalize(), name),
                        "Write one in full: "
                                + TypedNames.listed(
                                        IntStream.of(found).mapToObj(this::name).toList()) + ".");
            }
        }
        throw new InvalidInputException(
                namedAt,
                "%s has no column '%s'.".formatted(origin.file().normalize(), name),
                Suggestions.forUnknown(name, filled(names)));
    }

    private static String withoutUnit(String heading) {
        int bracket = Math.max(heading.lastIndexOf('('), heading.lastIndexOf('['));
        return bracket > 0 ? heading.substring(0, bracket).strip() : heading;
    }

    /** Whether a row describes the columns that the row above it names. */
    private static boolean isUnits(List<String> lower, List<String> upper) {
        if (lower.stream().anyMatch(cell -> HeadingWords.TIME.isIn(cell) && !isBracketed(cell))
                && !lower.stream()
                        .skip(1)
                        .allMatch(cell -> cell.isEmpty() || StatedUnit.of(cell).isPresent())) {
            return false;
        }
        return upper.stream().anyMatch(HeadingWords.TIME::isIn)
                && filled(upper).size() >= filled(lower).size()
                && (lower.get(0).isEmpty()
                        || lower.stream()
                                .anyMatch(cell ->
                                        isBracketed(cell) || StatedUnit.of(cell).isPresent()));
    }

    private static boolean isBracketed(String cell) {
        return (cell.startsWith("(") && cell.endsWith(")")) || (cell.startsWith("[") && cell.endsWith("]"));
    }

    private static boolean repeats(List<String> cells) {
        return new HashSet<>(filled(cells)).size() < filled(cells).size();
    }

    static List<String> filled(List<String> cells) {
        List<String> filled = new ArrayList<>(cells);
        filled.removeIf(String::isEmpty);
        return filled;
    }
}
