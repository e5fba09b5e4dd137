package io.headrace.series;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.TypedNames;
import io.headrace.series.sheet.CellGrid;
import io.headrace.series.table.TimeColumns;
import io.headrace.series.table.TimedTable;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Explains why a time stands in several rows: the file holds several series, or has lost its hours, or has a slip. */
final class RepeatedTimes {
    /** A column with more different cells than this holds values, not names. */
    private static final int MOST_NAMES = 500;

    private static final int MOST_KEYS_TRIED = 30;

    private final TimedTable table;
    private final CellGrid sheet;
    private final RowInstants instants;
    private final TimeColumns times;
    private final List<Integer> timeColumns;

    RepeatedTimes(TimedTable table, RowInstants instants, TimeColumns times) {
        this.times = times;
        this.table = table;
        this.sheet = table.sheet();
        this.instants = instants;
        this.timeColumns = times.columns();
    }

    /** Whether two rows say the same, as where downloads overlap. */
    boolean agree(int first, int second) {
        for (int column = 0; column < table.headings().size(); column++) {
            boolean counter =
                    table.isLabel(column) && table.headings().name(column).isEmpty();
            if (!counter
                    && !timeColumns.contains(column)
                    && !sheet.cell(instants.row(first), column).equals(sheet.cell(instants.row(second), column))) {
                return false;
            }
        }
        return instants.end(first) == instants.end(second);
    }

    /** Whether a repeated time is one row's fault, and no sign of another series or of a wrong zone. */
    boolean isSlip(int index) {
        LocalDateTime clock = Instant.ofEpochMilli(instants.start(index))
                .atZone(instants.zone().orElse(ZoneOffset.UTC))
                .toLocalDateTime();
        boolean clocksGoBack = clock.getMonthValue() >= 9
                && clock.getMonthValue() <= 11
                && clock.getDayOfWeek() == DayOfWeek.SUNDAY
                && clock.getHour() <= 3;
        return 20L * (instants.size() - instants.distinctStarts().length) < instants.size()
                && !(clocksGoBack && instants.zone().isPresent() && instants.isClocked())
                && choices().isEmpty();
    }

    /** The refusal of two rows that have one time and differ. */
    InvalidInputException refusal(int first, int second) {
        List<Map<String, String>> choices = choices();
        String problem = "This time also stands in line " + sheet.line(instants.row(first));
        String remedy = "Remove one of the rows, or choose among them with 'where'.";
        if (!choices.isEmpty()) {
            problem += ", since the file holds " + choices.size() + " series below or among each other";
            remedy = "Set 'where' to one of: "
                    + TypedNames.listed(choices.stream().map(StudyText::map).toList()) + ".";
        } else if (!instants.isClocked() && busiestTime().length > 2) {
            problem += ", and no row has a time of day";
            remedy = "A spreadsheet may have damaged the file by cutting off the hours. Download it again.";
        } else {
            problem += ", with other values: " + TypedNames.quoted(times.text(instants.row(second)));
            boolean fixed = instants.zone()
                    .filter(zone -> zone.getRules().isFixedOffset())
                    .isPresent();
            remedy += fixed ? " If the clocks go back here, set 'zone' to a place such as Europe/Oslo." : "";
        }
        if (!times.alternatives().isEmpty() && choices.isEmpty()) {
            remedy += " If the rows' own times are under %s, set 'time_column'."
                    .formatted(String.join(" or ", times.alternatives()));
        }
        return sheet.originOf(instants.row(second)).refuse(problem + ".", remedy);
    }

    /** The conditions that each pick one series, or none if the rows are not of several. */
    List<Map<String, String>> choices() {
        int[] together = busiestTime();
        List<Integer> keys = new ArrayList<>();
        int parts = 1;
        for (int column : together.length < 2 ? List.<Integer>of() : possibleKeys(together)) {
            keys.add(column);
            int finer = distinct(together, keys).size();
            if (finer == parts || !isKey(column)) {
                keys.remove(keys.size() - 1);
            } else {
                parts = finer;
            }
        }
        // The autumn hour may put two rows of each series at one time, but lost hours put many.
        if (keys.isEmpty() || together.length > 2 * parts || isRare()) {
            return List.of();
        }
        return choices(keys);
    }

    /** The conditions that each pick the rows with the same texts in some columns. */
    List<Map<String, String>> choices(List<Integer> keys) {
        return distinct(allRows(), keys).stream()
                .sorted(Comparator.comparing(List::toString))
                .map(cells -> {
                    Map<String, String> where = new LinkedHashMap<>();
                    keys.forEach(column -> where.put(table.headings().name(column), cells.get(where.size())));
                    return where;
                })
                .toList();
    }

    /** A few repeated times in a long file are slips, whatever else differs in their rows. */
    private boolean isRare() {
        return 100L * (instants.size() - instants.distinctStarts().length) < instants.size();
    }

    /** Columns of text first, then of whole numbers. */
    private List<Integer> possibleKeys(int[] together) {
        List<Integer> named = IntStream.range(0, table.headings().size())
                .filter(column -> !timeColumns.contains(column)
                        && !table.headings().name(column).isEmpty())
                .filter(column -> distinct(together, List.of(column)).size() > 1)
                .boxed()
                .toList();
        List<Integer> values = named.stream()
                .filter(column -> !table.isLabel(column) && table.content(column) == TimedTable.ColumnContent.NUMBERS)
                .toList();
        return named.stream()
                .filter(column -> !values.equals(List.of(column)))
                .filter(column -> Arrays.stream(together)
                        .mapToObj(row -> sheet.cell(row, column))
                        .allMatch(cell -> sheet.isLabel(column) || Numerals.isDigits(cell) || !Numerals.isNumber(cell)))
                .sorted(Comparator.comparing(column -> Numerals.isDigits(sheet.cell(together[0], column))))
                .limit(MOST_KEYS_TRIED)
                .toList();
    }

    private boolean isKey(int column) {
        int names = distinct(allRows(), List.of(column)).size();
        return names <= MOST_NAMES
                && (2 * names <= instants.size() || table.content(column) != TimedTable.ColumnContent.NUMBERS);
    }

    /** The different cells in some columns, up to one more than {@link #MOST_NAMES}. */
    private Set<List<String>> distinct(int[] rows, List<Integer> columns) {
        Set<List<String>> found = new HashSet<>();
        for (int i = 0; i < rows.length && found.size() <= MOST_NAMES; i++) {
            List<String> cells = new ArrayList<>();
            for (int column : columns) {
                cells.add(sheet.cell(rows[i], column));
            }
            found.add(cells);
        }
        return found;
    }

    private int[] allRows() {
        return IntStream.range(0, instants.size()).map(instants::row).toArray();
    }

    /** The rows of the time that has the most. */
    private int[] busiestTime() {
        long[] sorted = IntStream.range(0, instants.size())
                .mapToLong(instants::start)
                .filter(start -> start != RowInstants.NONE)
                .sorted()
                .toArray();
        int best = 0;
        int most = 0;
        int from = 0;
        for (int i = 0; i < sorted.length; i++) {
            from = sorted[i] == sorted[from] ? from : i;
            if (i - from > most) {
                best = from;
                most = i - from;
            }
        }
        int busiest = best;
        return IntStream.range(0, most == 0 ? 0 : instants.size())
                .filter(i -> instants.start(i) == sorted[busiest])
                .map(instants::row)
                .toArray();
    }
}
