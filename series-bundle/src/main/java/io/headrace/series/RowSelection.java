package io.headrace.series;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Suggestions;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.text.TypedNames;
import io.headrace.series.sheet.CellGrid;
import io.headrace.series.table.BadRow;
import io.headrace.series.table.RowKinds;
import io.headrace.series.table.TimeColumns;
import io.headrace.series.table.TimedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of a table that a series asks for, and the columns among which it can choose. Not thread-safe. */
final class RowSelection {
    private static final int MOST_SUGGESTED = 1000;

    private final TimedTable table;
    private final SeriesSource source;
    private final TimeColumns times;
    private final List<Integer> conditions = new ArrayList<>();
    private final int[] rows;
    private final List<BadRow> withoutTime;
    private @Nullable RowInstants instants;
    private @Nullable Timeline timeline;
    private @Nullable List<Integer> numeric;
    private @Nullable List<Integer> kinds;

    /** {@code ownTimes} is the column of one series' times, where each has its own. */
    RowSelection(TimedTable table, SeriesSource source, OptionalInt ownTimes) {
        this.table = table;
        this.source = source;
        times = new TimeColumns(table, source.times(), ownTimes, source.namedAt());
        int[] chosen = ownTimes.isEmpty()
                ? table.rows()
                : Arrays.stream(table.rows())
                        .filter(row ->
                                !table.sheet().cell(row, ownTimes.getAsInt()).isEmpty())
                        .toArray();
        for (Map.Entry<String, String> condition : source.where().entrySet()) {
            chosen = matching(chosen, condition.getKey(), condition.getValue());
        }
        withoutTime = times.rowsWithoutTime(chosen);
        if (withoutTime.size() == chosen.length) {
            throw new InvalidInputException(List.of(withoutTime.get(0).fault()));
        }
        Set<Integer> bad = withoutTime.stream().map(BadRow::row).collect(Collectors.toSet());
        rows = bad.isEmpty()
                ? chosen
                : Arrays.stream(chosen).filter(row -> !bad.contains(row)).toArray();
    }

    /** The rows that are left out since their time cannot be read. */
    List<BadRow> withoutTime() {
        return withoutTime;
    }

    TimedTable table() {
        return table;
    }

    TimeColumns times() {
        return times;
    }

    int[] rows() {
        return rows;
    }

    RowInstants instants() {
        if (instants == null) {
            instants = new RowInstants(table, times, source.times(), rows);
        }
        return instants;
    }

    RepeatedTimes repeats() {
        return new RepeatedTimes(table, instants(), times);
    }

    /** The columns in which the rows differ so that they are of several series, unless the study joins them. */
    List<Integer> kinds() {
        if (kinds == null) {
            kinds = unjoined(RowKinds.differing(table, rows));
        }
        return kinds;
    }

    List<Integer> unjoined(List<Integer> columns) {
        List<Integer> others = new ArrayList<>(columns);
        others.removeAll(times.columns());
        others.removeAll(source.keys().get(SeriesKeys.JOIN).stream()
                .map(heading -> table.headings().column(heading, source.namedAt()))
                .toList());
        return others;
    }

    /** The conditions that each pick one series, or none if the rows are not of several. */
    List<Map<String, String>> choices() {
        List<Map<String, String>> sharingTimes = repeats().choices();
        return sharingTimes.isEmpty() && !kinds().isEmpty() ? repeats().choices(kinds()) : sharingTimes;
    }

    Timeline timeline(FaultCollector faults) {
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
            numeric = holding(TimedTable.ColumnContent.NUMBERS);
        }
        return numeric;
    }

    /** Whether some columns say the same in every row, so that it does not matter which is read. */
    boolean areAlike(List<Integer> columns) {
        return Arrays.stream(rows).allMatch(row -> columns.stream()
                .allMatch(column ->
                        table.sheet().cell(row, column).equals(table.sheet().cell(row, columns.get(0)))));
    }

    /** Whether a column has one number of three digits or more in all of several rows. */
    boolean isConstantCode(int column) {
        String first = table.sheet().cell(rows[0], column);
        return rows.length > 2
                && first.matches("\\d{3,}")
                && Arrays.stream(rows)
                        .allMatch(row -> table.sheet().cell(row, column).equals(first));
    }

    /** The columns with some content, other than those of the times, the conditions and the labels. */
    List<Integer> holding(TimedTable.ColumnContent content) {
        List<Integer> columns = new ArrayList<>();
        List<Integer> timeColumns = times.columns();
        for (int column = 0; column < table.headings().size(); column++) {
            if (!timeColumns.contains(column)
                    && !conditions.contains(column)
                    && table.content(column) == content
                    && !table.isLabel(column)
                    && (content == TimedTable.ColumnContent.NUMBERS
                            || !table.headings().name(column).isEmpty())) {
                columns.add(column);
            }
        }
        return columns;
    }

    /** Rows with the very text, or failing that, with the text in another letter case. */
    private int[] matching(int[] among, String heading, String text) {
        CellGrid sheet = table.sheet();
        int column = table.headings().column(heading, source.namedAt());
        conditions.add(column);
        int[] found = Arrays.stream(among)
                .filter(row -> sheet.cell(row, column).equals(text))
                .toArray();
        String folded = TypedNames.folded(text);
        found = found.length > 0
                ? found
                : Arrays.stream(among)
                        .filter(row ->
                                TypedNames.folded(sheet.cell(row, column)).equals(folded))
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
