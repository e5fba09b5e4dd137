package io.headrace.io.table;

import io.headrace.io.sheet.Sheet;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.WrittenDate;
import io.headrace.io.text.WrittenTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A column that numbers the hours, half-hours or quarters of each day, as markets do. */
final class PeriodNumbers {
    private static final int MINUTE = 60_000;
    private static final List<Integer> LENGTHS = List.of(60 * MINUTE, 30 * MINUTE, 15 * MINUTE, 5 * MINUTE);

    private final Sheet sheet;
    private final int column;
    private final Map<WrittenDate, BitSet> numbers = new HashMap<>();
    private final Map<WrittenDate, Integer> lengths = new HashMap<>();
    private int first = 1;

    private PeriodNumbers(Sheet sheet, int column) {
        this.sheet = sheet;
        this.column = column;
    }

    /** The column that counts through whole days, or through a part of one if its heading says what it counts. */
    static Optional<PeriodNumbers> find(Table table, DateCells dates, int[] sample, TimeHints hints) {
        Sheet sheet = table.sheet();
        for (int column = 0; column < table.headings().size(); column++) {
            int own = column;
            String heading = table.headings().name(column);
            if (!dates.columns().contains(column)
                    && Arrays.stream(sample).allMatch(row -> number(sheet.cell(row, own)) >= 0)
                    && !HeadingWords.MEMBER.isIn(heading)
                    && !HeadingWords.KIND.names(heading)) {
                PeriodNumbers periods = new PeriodNumbers(sheet, column);
                if (periods.count(table, dates) && periods.measure(table, hints)) {
                    return Optional.of(periods);
                }
            }
        }
        return Optional.empty();
    }

    int column() {
        return column;
    }

    /** A row's period, counted from its midnight, or null if it has no number. */
    @Nullable
    WrittenTime read(int row, WrittenDate date) {
        int index = number(sheet.cell(row, column)) - first;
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
    private boolean count(Table table, DateCells dates) {
        for (int row : table.rows()) {
            WrittenTime day = dates.read(sheet, row);
            int number = number(sheet.cell(row, column));
            if (day != null && day.date() != null && number >= 0) {
                numbers.computeIfAbsent(day.date(), date -> new BitSet()).set(number);
                first = Math.min(first, number);
            }
        }
        BitSet fullest = Collections.max(numbers.values(), Comparator.comparingInt(BitSet::cardinality));
        return fullest.cardinality() > 1 && 5 * fullest.cardinality() >= 4 * (fullest.length() - fullest.nextSetBit(0));
    }

    /** Gives each day the length of its periods. Markets only ever shorten them, so a short day is one cut off. */
    private boolean measure(Table table, TimeHints hints) {
        String heading = table.headings().name(column);
        boolean hours = HeadingWords.HOUR.is(heading);
        boolean headed = hours || HeadingWords.PERIOD.isIn(heading);
        if (hours
                && (first == 0
                        || !hints.marksEnd().orElse(numbers.keySet().stream().anyMatch(this::isWhole)))) {
            return false;
        }
        Optional<Integer> given =
                hints.periodLength().map(length -> (int) Math.min(length.toMillis(), WrittenTime.DAY));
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
        // A lone day of 23 hours may as well be one of 24 that counts from 0 and lacks its first.
        return time == WrittenTime.DAY
                || time == WrittenTime.DAY + WrittenTime.HOUR
                || (time == WrittenTime.DAY - WrittenTime.HOUR && count(date) > 24);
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

    private static int number(String cell) {
        return Numerals.small(cell, 3);
    }
}
