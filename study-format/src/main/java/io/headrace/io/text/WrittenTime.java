package io.headrace.io.text;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import org.jspecify.annotations.Nullable;

/**
 * A time or an interval as a table has it.
 *
 * @param date null for a time of day alone
 * @param clock milliseconds since midnight, up to a whole day, or {@link #NO_CLOCK}
 * @param offset null for a local time
 * @param winterName whether CET, EET or WET gave the offset
 * @param end the end of an interval
 */
public record WrittenTime(
        @Nullable WrittenDate date,
        int clock,
        @Nullable ZoneOffset offset,
        boolean winterName,
        @Nullable WrittenTime end) {
    public static final int NO_CLOCK = -1;
    public static final long NONE = Long.MIN_VALUE;
    public static final int HOUR = 3_600_000;
    public static final int DAY = 24 * HOUR;

    private static final LocalDateTime SERIAL_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    /** A serial day with three decimals is this many seconds off at the most. */
    private static final double MOST_ROUNDING = 45;

    public static WrittenTime local(@Nullable WrittenDate date, int clock) {
        return new WrittenTime(date, clock, null, false, null);
    }

    /** Whole days, up to the start of another. */
    public static WrittenTime days(LocalDate first, LocalDate next) {
        return local(WrittenDate.of(first), NO_CLOCK).until(local(WrittenDate.of(next), 0));
    }

    /** An ISO 8601 week, or null if the year has none of that number. */
    public static @Nullable WrittenTime week(int year, int week) {
        LocalDate inFirstWeek = LocalDate.of(year, 1, 4);
        if (!IsoFields.WEEK_OF_WEEK_BASED_YEAR.rangeRefinedBy(inFirstWeek).isValidValue(week)) {
            return null;
        }
        LocalDate monday = inFirstWeek.with(DayOfWeek.MONDAY).plusWeeks(week - 1L);
        return days(monday, monday.plusWeeks(1));
    }

    /** A calendar month, or null if there is none of that number. */
    public static @Nullable WrittenTime month(int year, int month) {
        return month < 1 || month > 12
                ? null
                : days(
                        LocalDate.of(year, month, 1),
                        LocalDate.of(year, month, 1).plusMonths(1));
    }

    /** An instant, given in milliseconds since 1970. */
    public static WrittenTime epoch(long millis) {
        return new WrittenTime(
                WrittenDate.of(LocalDate.ofEpochDay(Math.floorDiv(millis, DAY))),
                Math.floorMod(millis, DAY),
                ZoneOffset.UTC,
                false,
                null);
    }

    /** A spreadsheet's count of days, at the roundest time that its decimals allow. */
    public static LocalDateTime serial(double days) {
        double seconds = days * (DAY / 1000.0);
        double doubt =
                Math.min(MOST_ROUNDING, 43_200 * BigDecimal.valueOf(days).ulp().doubleValue());
        for (int unit : new int[] {900, 60}) {
            long round = Math.round(seconds / unit) * unit;
            if (Math.abs((double) round - seconds) <= doubt) {
                return SERIAL_ZERO.plusSeconds(round);
            }
        }
        return SERIAL_ZERO.plusSeconds(Math.round(seconds));
    }

    /** What the clock shows, as milliseconds since 1970, or {@link #NONE} if there is no such date in this order. */
    public long localMillis(WrittenDate.Order order) {
        int day = date == null ? WrittenDate.NONE : date.epochDay(order);
        return day == WrittenDate.NONE ? NONE : (long) day * DAY + Math.max(0, clock);
    }

    public WrittenTime until(@Nullable WrittenTime last) {
        return new WrittenTime(date, clock, offset, winterName, last);
    }

    /** This time of day on a date. */
    public WrittenTime on(@Nullable WrittenDate day) {
        return new WrittenTime(day, clock, offset, winterName, end);
    }
}
