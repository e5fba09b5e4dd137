package io.headrace.io.series;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Suggestions;
import io.headrace.io.document.Faults;
import io.headrace.io.sheet.Sheet;
import io.headrace.io.table.Table;
import io.headrace.io.table.TimeColumns;
import io.headrace.io.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of a table that a series asks for, and the columns among which it can choose. Not thread-safe. */
final class Selection {
    private static final int MOST_SUGGESTED = 1000;

    private final Table table;
    private final SeriesSource source;
    private final TimeColumns times;
    private final List<Integer> conditions = new ArrayList<>();
    private final int[] rows;
    private @Nullable Instants instants;
    private @Nullable Timeline timeline;
    private @Nullable List<Integer> numeric;

    Selection(Table table, SeriesSource source) {
        this.table = table;
        this.source = source;
        times = new TimeColumns(table, source.times(), source.namedAt());
        int[] chosen = table.rows();
        for (Map.Entry<String, String> condition : source.where().entrySet()) {
            chosen = matching(chosen, condition.getKey(), condition.getValue());
        }
        rows = chosen;
    }

    Table table() {
        return table;
    }

    TimeColumns times() {
        return times;
    }

    int[] rows() {
        return rows;
    }

    Instants instants() {
        if (instants == null) {
            instants = new Instants(table, times, source.times(), rows);
        }
        return instants;
    }

    Repeats repeats() {
        return new Repeats(table, instants(), times);
    }

    Timeline timeline(Faults faults) {
        if (timeline == null) {
            boolean marksEnd = source.times().marksEnd().orElse(false) && !times.countsHours();
            timeline = new Timeline(table, instants(), repeats(), marksEnd);
        }
        instants().warn(faults);
        return timeline;
    }

    /** The columns that hold a series. */
    List<Integer> numeric() {
        if (numeric == null) {
            numeric = holding(Table.Content.NUMBERS);
        }
        return numeric;
    }

    /** The columns with some content, other than those of the times, the conditions and the labels. */
    List<Integer> holding(Table.Content content) {
        List<Integer> columns = new ArrayList<>();
        List<Integer> timeColumns = times.columns();
        for (int column = 0; column < table.headings().size(); column++) {
            if (!timeColumns.contains(column)
                    && !conditions.contains(column)
                    && table.content(column) == content
                    && !table.isLabel(column)
                    && (content == Table.Content.NUMBERS
                            || !table.headings().name(column).isEmpty())) {
                columns.add(column);
            }
        }
        return columns;
    }

    /** Rows with the very text, or failing that, with the text in another letter case. */
    private int[] matching(int[] among, String heading, String text) {
        Sheet sheet = table.sheet();
        int column = table.headings().column(heading, source.namedAt());
        conditions.add(column);
        int[] found = Arrays.stream(among)
                .filter(row -> sheet.cell(row, column).equals(text))
                .toArray();
        String folded = Names.folded(text);
        found = found.length > 0
                ? found
                : Arrays.stream(among)
                        .filter(row -> Names.folded(sheet.cell(row, column)).equals(folded))
                        .toArray();
        if (found.length == 0) {
            throw new InvalidInputException(
                    source.namedAt(),
                    "No row of %s has '%s' under '%s'.".formatted(sheet.file().normalize(), text, heading),
                    Suggestions.forUnknown(
                            text,
                            Arrays.stream(among)
                                    .mapToObj(row -> sheet.cell(row, column))
                                    .distinct()
                                    .limit(MOST_SUGGESTED)
                                    .toList()));
        }
        return found;
    }
}
