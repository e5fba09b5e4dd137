package io.headrace.io.text;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Locale;

/** A date's three numbers as they stand. Their order may be for the rest of the file to tell. */
public record WrittenDate(int first, int second, int third, Form form) {
    /** What {@link #epochDay} gives where there is no such date. */
    public static final int NONE = Integer.MIN_VALUE;

    /** A year of two digits is of the 1900s from this one on. */
    private static final int FIRST_OF_1900S = 70;

    /** What the way of writing says about the order. */
    public enum Form {
        /** Year, month and day, with no doubt. */
        CERTAIN,
        /** The year last, between dots, which by custom have the day first. */
        DOTTED,
        /** The year last. */
        YEAR_LAST,
        /** Three short numbers, so the year may also be the first. */
        SHORT
    }

    /** The order of a date's numbers. */
    public enum Order {
        DAY_FIRST,
        MONTH_FIRST,
        YEAR_FIRST;

        /** As a study writes it. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static WrittenDate of(LocalDate date) {
        return new WrittenDate(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), Form.CERTAIN);
    }

    /** Days since 1970, or {@link #NONE}. */
    public int epochDay(Order order) {
        if (form == Form.CERTAIN) {
            return epochDay(first, second, third);
        }
        return switch (order) {
            case DAY_FIRST -> epochDay(fullYear(third), second, first);
            case MONTH_FIRST -> epochDay(fullYear(third), first, second);
            case YEAR_FIRST -> form == Form.SHORT ? epochDay(fullYear(first), second, third) : NONE;
        };
    }

    /** Whether it is a date in some order. */
    public boolean isPossible() {
        return epochDay(Order.DAY_FIRST) != NONE
                || epochDay(Order.MONTH_FIRST) != NONE
                || epochDay(Order.YEAR_FIRST) != NONE;
    }

    static int fullYear(int year) {
        return year >= 100 ? year : year + (year >= FIRST_OF_1900S ? 1900 : 2000);
    }

    private static int epochDay(int year, int month, int day) {
        return month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))
                ? NONE
                : (int) LocalDate.of(year, month, day).toEpochDay();
    }
}
