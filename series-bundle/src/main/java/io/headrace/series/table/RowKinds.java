package io.headrace.series.table;

import io.headrace.series.sheet.CellGrid;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns which say that a table's rows are of different series, such as flows and levels. */
public final class RowKinds {
    /** A column with more different texts holds remarks. */
    private static final int MOST_QUANTITIES = 6;

    private RowKinds() {}

    /** The columns that name what is measured or where, and that do not say the same in all of some rows. */
    public static List<Integer> differing(TimedTable table, int[] rows) {
        return Stream.concat(
                        differing(table, rows, HeadingWords.KIND).stream(),
                        IntStream.range(0, table.headings().size())
                                .filter(column -> namesFlowsAndLevels(table, column, rows))
                                .boxed())
                .distinct()
                .toList();
    }

    /** Such a column tells two series apart, whatever its heading is. */
    private static boolean namesFlowsAndLevels(TimedTable table, int column, int[] rows) {
        String first = table.sheet().cell(rows[0], column);
        if (!(HeadingWords.FLOW.isIn(first) || HeadingWords.LEVEL.isIn(first))
                || HeadingWords.FLAG.isIn(table.headings().name(column))) {
            return false;
        }
        List<String> texts = texts(table, column, rows);
        return texts.size() > 1
                && texts.size() <= MOST_QUANTITIES
                && texts.stream().anyMatch(HeadingWords.FLOW::isIn)
                && texts.stream().anyMatch(HeadingWords.LEVEL::isIn);
    }

    /** The same for columns such as "type", which may as well tell the sources of one series. */
    public static List<Integer> perhapsDiffering(TimedTable table, int[] rows) {
        return differing(table, rows, HeadingWords.SORT);
    }

    /** A column's texts in some rows, in the order in which they come. An empty cell is the one above it. */
    public static List<String> texts(TimedTable table, int column, int[] rows) {
        CellGrid sheet = table.sheet();
        Set<String> texts = new LinkedHashSet<>();
        for (int row : rows) {
            texts.add(sheet.cell(row, column));
        }
        // A market's only auction has no number, and is the first where it gets a second.
        if (!sheet.isLabel(column)
                || texts.contains("1")
                || !table.headings().name(column).equals("sequence")) {
            texts.remove("");
        }
        return List.copyOf(texts);
    }

    private static List<Integer> differing(TimedTable table, int[] rows, HeadingWords words) {
        return table.columnsHeaded("names " + words, words::names)
                .filter(column -> table.sheet().isLabel(column) || table.isIdentifier(column))
                .filter(column -> {
                    int kinds = texts(table, column, rows).size();
                    // A text for each row only counts the rows.
                    return kinds > 1
                            && kinds < rows.length
                            && (!mayAlternate(table, column) || blocks(table, column, rows) <= kinds);
                })
                .boxed()
                .toList();
    }

    /** Whether a column may change from hour to hour within one series, as peak and off-peak do. */
    private static boolean mayAlternate(TimedTable table, int column) {
        String heading = table.headings().name(column);
        return !table.sheet().isLabel(column)
                && (HeadingWords.TRAIT.names(heading) || HeadingWords.SORT.names(heading));
    }

    private static int blocks(TimedTable table, int column, int[] rows) {
        int blocks = 0;
        String last = "";
        for (int row : rows) {
            String cell = table.sheet().cell(row, column);
            blocks += cell.isEmpty() || cell.equals(last) ? 0 : 1;
            last = cell.isEmpty() ? last : cell;
        }
        return blocks;
    }
}
