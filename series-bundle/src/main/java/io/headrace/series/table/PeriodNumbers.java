package io.headrace.series.table;

import io.headrace.io.text.Numerals;
import io.headrace.io.text.TimeZones;
import io.headrace.io.text.WrittenDate;
import io.headrace.io.text.WrittenTime;
import io.headrace.series.sheet.CellGrid;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column that numbers the hours, half-hours or quarters of each day, as markets do. */
final class PeriodNumbers {
    private static final int MINUTE = 60_000;
    private static final List<Integer> LENGTHS = List.of(60 * MINUTE, 30 * MINUTE, 15 * MINUTE, 5 * MINUTE);

    private static final Set<Integer> PARTS_PER_HOUR = Set.of(2, 4, 12);
    private static final Pattern QUARTER = Pattern.compile("(?i)H(\\d\\d?) ?Q([1-4])");

    private final CellGrid sheet;
    private final int column;

    /** Where the column counts hours, the one that numbers their parts, or -1. */
    private final int partColumn;

    private final int partsPerHour;
    private final int firstHour;
    private final ZoneId zone;
    private final Map<WrittenDate, BitSet> numbers = new HashMap<>();
    private final Map<WrittenDate, Integer> lengths = new HashMap<>();
    private int first = 1;

    private PeriodNumbers(TimedTable table, int column, int partColumn, TimeHints hints) {
        sheet = table.sheet();
        this.column = column;
        this.partColumn = partColumn;
        partsPerHour = partColumn < 0 ? 1 : numbersIn(table, partColumn).max().orElse(0);
        firstHour = partColumn >= 0 && numbersIn(table, column).anyMatch(hour -> hour == 0) ? 0 : 1;
        zone = hints.zone()
                .or(hints::studyZone)
                .filter(place -> !place.getRules().isFixedOffset())
                .orElseGet(TimeZones::central);
    }

    /** The column that counts through whole days, or through a part of one if its heading says what it counts. */
    static Optional<PeriodNumbers> find(TimedTable table, DateCells dates, int[] sample, TimeHints hints) {
        ColumnHeadings headings = table.headings();
        int[] numbered = IntStream.range(0, headings.size())
                .filter(column -> !dates.columns().contains(column)
                        && ClockCells.nearlyAll(
                                sample, row -> number(table.sheet().cell(row, column)) >= 0)
                        && !HeadingWords.MEMBER.isIn(headings.name(column))
                        && !HeadingWords.KIND.names(headings.name(column)))
                .toArray();
        List<PeriodNumbers> options = new ArrayList<>();
        for (int hours : numbered) {
            for (int parts : HeadingWords.HOUR.isIn(headings.name(hours)) ? numbered : new int[0]) {
                if (parts != hours && HeadingWords.PERIOD.isIn(headings.name(parts))) {
                    options.add(new PeriodNumbers(table, hours, parts, hints));
                }
            }
        }
        options.removeIf(option -> !PARTS_PER_HOUR.contains(option.partsPerHour));
        Arrays.stream(numbered).forEach(column -> options.add(new PeriodNumbers(table, column, -1, hints)));
        return options.stream()
                .filter(periods -> periods.count(table, dates) && periods.measure(table, hints))
                .findFirst();
    }

    /** The number in a cell or a heading such as 7 or H2Q3, or -1. */
    static int number(String cell) {
        if (Numerals.startsLikeNumber(cell)) {
            return Numerals.small(cell, 3);
        }
        Matcher quarter = QUARTER.matcher(cell);
        return quarter.matches()
                ? 4 * (Integer.parseInt(quarter.group(1)) - 1) + Integer.parseInt(quarter.group(2))
                : -1;
    }

    List<Integer> columns() {
        return partColumn < 0 ? List.of(column) : List.of(column, partColumn);
    }

    /** A row's period, counted from its midnight, or null if it has no number. */
    @Nullable
    WrittenTime read(int row, WrittenDate date) {
        int index = numberOf(row) - first;
        int length = lengths.getOrDefault(date, 0);
        return index < 0 || length == 0
                ? null
                : WrittenTime.local(date, index * length).until(WrittenTime.local(null, (index + 1) * length));
    }

    /**
     * Whether a day's periods count the time that has passed since midnight. If they end at 24:00 they follow the
     * clock instead, and skip or repeat a number when it changes.
     */
    boolean countElapsedTime(WrittenDate date) {
        return (long) count(date) * lengths.getOrDefault(date, 0) != WrittenTime.DAY;
    }

    /** Notes each day's numbers, and tells whether those of the fullest day follow each other. */
    private boolean count(TimedTable table, DateCells dates) {
        for (int row : table.rows()) {
            WrittenTime day = dates.read(sheet, row);
            int number = numberOf(row);
            if (day != null && day.date() != null && number >= 0) {
                numbers.computeIfAbsent(day.date(), date -> new BitSet()).set(number);
                first = Math.min(first, number);
            }
        }
        BitSet fullest = Collections.max(numbers.values(), Comparator.comparingInt(BitSet::cardinality));
        return fullest.cardinality() > 1 && 5 * fullest.cardinality() >= 4 * (fullest.length() - fullest.nextSetBit(0));
    }

    /** Gives each day the length of its periods. Markets only ever shorten them, so a short day is one cut off. */
    private boolean measure(TimedTable table, TimeHints hints) {
        String heading = table.headings().name(column);
        boolean hours = partColumn < 0 && HeadingWords.HOUR.is(heading);
        boolean headed = hours || partColumn >= 0 || HeadingWords.PERIOD.isIn(heading);
        if (hours
                && (first == 0
                        || !hints.marksEnd().orElse(numbers.keySet().stream().anyMatch(this::isWhole)))) {
            return false;
        }
        Optional<Integer> given = hints.periodLength()
                .map(length -> (int) Math.min(length.toMillis(), WrittenTime.DAY))
                .or(() -> partColumn < 0 ? Optional.empty() : Optional.of(WrittenTime.HOUR / partsPerHour));
        int length = given.orElse(hours ? LENGTHS.get(0) : Integer.MAX_VALUE);
        boolean known =
                hours || (given.isPresent() && numbers.values().stream().anyMatch(day -> day.nextSetBit(0) <= 1));
        for (WrittenDate date : inOrder()) {
            length = given.orElse(Math.min(length, longestLength(date)));
            lengths.put(date, length);
            known |= isWhole(date)
                    && (headed || Objects.requireNonNull(numbers.get(date)).nextSetBit(0) == first);
        }
        if (!known && headed && given.isEmpty()) {
            throw table.headings()
                    .origin()
                    .refuse(
                            "The periods under '%s' are ambiguous: no whole day shows how long each is."
                                    .formatted(heading),
                            "Set 'period_length', as to 30min.");
        }
        return (known || headed) && !lengths.containsValue(0);
    }

    private List<WrittenDate> inOrder() {
        WrittenDate.Order order = Arrays.stream(WrittenDate.Order.values())
                .filter(each -> numbers.keySet().stream().allMatch(date -> date.epochDay(each) != WrittenDate.NONE))
                .findFirst()
                .orElse(WrittenDate.Order.DAY_FIRST);
        return numbers.keySet().stream()
                .sorted(Comparator.comparingInt(date -> date.epochDay(order)))
                .toList();
    }

    private boolean isWhole(WrittenDate date) {
        int time = count(date) * longestLength(date);
        // A day of 23 hours is rather one of 24 that is cut off, unless the clocks go forward in it.
        return time == WrittenTime.DAY
                || time == WrittenTime.DAY + WrittenTime.HOUR
                || (time == WrittenTime.DAY - WrittenTime.HOUR && (count(date) > 24 || losesAnHour(date)));
    }

    private boolean losesAnHour(WrittenDate date) {
        return Arrays.stream(WrittenDate.Order.values())
                .mapToInt(date::epochDay)
                .filter(day -> day != WrittenDate.NONE)
                .mapToObj(day -> LocalDate.ofEpochDay(day).atStartOfDay(zone))
                .anyMatch(midnight ->
                        Duration.between(midnight, midnight.plusDays(1)).toHours() == 23);
    }

    /** With which a day's periods fit into 25 hours, or 0. */
    private int longestLength(WrittenDate date) {
        return LENGTHS.stream()
                .filter(length -> (long) count(date) * length <= WrittenTime.DAY + WrittenTime.HOUR)
                .findFirst()
                .orElse(0);
    }

    private int count(WrittenDate date) {
        return numbers.getOrDefault(date, new BitSet()).length() - first;
    }

    /** Counted through the day, or -1. */
    private int numberOf(int row) {
        int own = number(sheet.cell(row, column));
        if (partColumn < 0 || own < 0) {
            return own;
        }
        int part = number(sheet.cell(row, partColumn));
        return part < 1 ? -1 : (own - firstHour) * partsPerHour + part;
    }

    private static IntStream numbersIn(TimedTable table, int column) {
        return Arrays.stream(table.rows()).map(row -> number(table.sheet().cell(row, column)));
    }
}
