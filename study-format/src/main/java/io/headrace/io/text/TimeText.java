package io.headrace.io.text;

import io.headrace.io.text.WrittenDate.Form;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates, times and intervals of tables. java.time's formatters need the pattern first, and here only the
 * whole file can tell it.
 */
public final class TimeText {
    /** In English, and as the Nordic languages spell them. */
    private static final List<List<String>> MONTHS = List.of(
            List.of("january", "januari"),
            List.of("february", "februari"),
            List.of("march", "mars", "marts"),
            List.of("april"),
            List.of("may", "mai", "maj"),
            List.of("june", "juni"),
            List.of("july", "juli"),
            List.of("augusti"),
            List.of("september"),
            List.of("october", "oktober"),
            List.of("november"),
            List.of("december", "desember"));

    private final String text;
    private final boolean dashIsRange;
    private int at;

    private TimeText(String text, boolean dashIsRange) {
        this.text = text;
        this.dashIsRange = dashIsRange;
    }

    /** A date with or without a time of day, or an interval from one. Null for anything else. */
    public static @Nullable WrittenTime parse(String cell) {
        return parse(cell, false);
    }

    /** As {@link #parse(String)}, but {@code dashIsRange} takes 00:00-01:00 for an interval, not a time and offset. */
    public static @Nullable WrittenTime parse(String cell, boolean dashIsRange) {
        TimeText reader = new TimeText(cell, dashIsRange);
        return reader.withEnd(reader.dated(), false);
    }

    /** A time of day such as 06:00, or a range such as 06 - 07. */
    public static @Nullable WrittenTime clock(String cell) {
        TimeText reader = new TimeText(cell, cell.length() != "06:00:00-05:00".length());
        boolean bare = cell.indexOf(':') < 0;
        WrittenTime time = reader.withEnd(reader.timeOfDay(null, bare), bare);
        return time != null && bare && time.end() == null && !cell.endsWith("M") ? null : time;
    }

    /** Digits alone: a date such as 20240131, and perhaps its hour, minute and second. */
    public static @Nullable WrittenTime digits(String cell) {
        TimeText reader = new TimeText(cell, false);
        return Numerals.isDigits(cell) && cell.length() >= 8 ? reader.withEnd(reader.compact(), false) : null;
    }

    /** The number of the month with this name or a short form of it, or 0. */
    public static int month(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        for (int month = 0; month < MONTHS.size() && name.length() >= 3; month++) {
            for (String spelling : MONTHS.get(month)) {
                if (spelling.startsWith(lower)) {
                    return month + 1;
                }
            }
        }
        return 0;
    }

    private @Nullable WrittenTime withEnd(@Nullable WrittenTime start, boolean bareHours) {
        if (start == null || at == text.length()) {
            return start;
        }
        spaces();
        if (!dash() && !take('/')) {
            return null;
        }
        spaces();
        int from = at;
        WrittenTime end = start.date() == null ? null : dated();
        if (end == null && start.clock() != WrittenTime.NO_CLOCK) {
            at = from;
            end = timeOfDay(null, bareHours);
        }
        return end != null && at == text.length() ? start.until(end) : null;
    }

    private @Nullable WrittenTime dated() {
        int digits = digitsAhead();
        if (digits == 8 && text.length() > at + 8 && "T /".indexOf(text.charAt(at + 8)) >= 0) {
            return compact();
        }
        int from = at;
        WrittenDate date = digits == 0 ? monthNameFirst() : numbersFirst(digits);
        if (date == null) {
            at = from;
            return digits == 4 ? weekOrMonth() : null;
        }
        if (!date.isPossible()) {
            return null;
        }
        int afterDate = at;
        boolean marked = take('T') || take('t') || take(',');
        boolean parted = spaces() || marked;
        int hours = at;
        WrittenTime time = parted ? timeOfDay(date, false) : null;
        if (time == null && parted) {
            at = hours;
            WrittenTime range = text.indexOf(':', hours) < 0 ? clock(text.substring(hours)) : null;
            at = range == null ? afterDate : text.length();
            time = range == null ? null : range.on(date);
        }
        return time == null ? WrittenTime.local(date, WrittenTime.NO_CLOCK) : time;
    }

    private @Nullable WrittenDate numbersFirst(int digits) {
        int first = digits == 4 ? number(4, 4) : number(1, 2);
        char separator = peek();
        if (first < 0 || !(take('-') || take('/') || take('.') || spaces())) {
            return null;
        }
        int afterSeparator = at;
        spaces();
        if (digitsAhead() == 0) {
            int month = month(letters());
            take('.');
            if (month == 0 || !(take('-') || take('/') || spaces())) {
                return null;
            }
            int last = digits == 4 ? number(1, 2) : year();
            return digits == 4 ? certain(first, month, last) : certain(last, month, first);
        }
        int second = at == afterSeparator && !TypedNames.isSpace(separator) ? number(1, 2) : -1;
        if (second < 0 || !take(separator)) {
            return null;
        }
        if (digits == 4) {
            return certain(first, second, number(1, 2));
        }
        int length = digitsAhead();
        Form form = separator == '.' ? Form.DOTTED : length == 2 ? Form.SHORT : Form.YEAR_LAST;
        return length == 2 || length == 4 ? new WrittenDate(first, second, number(length, length), form) : null;
    }

    private @Nullable WrittenDate monthNameFirst() {
        int month = month(letters());
        take('.');
        int day = month > 0 && spaces() ? number(1, 2) : -1;
        take(',');
        return day > 0 && spaces() && digitsAhead() == 4 ? certain(year(), month, day) : null;
    }

    private int year() {
        int length = digitsAhead();
        return length == 2 || length == 4 ? WrittenDate.fullYear(number(length, length)) : -1;
    }

    private static @Nullable WrittenDate certain(int year, int month, int day) {
        return year < 0 ? null : new WrittenDate(year, month, day, Form.CERTAIN);
    }

    /** 2024-W05, 2024-W05-3 or 2024-02. */
    private @Nullable WrittenTime weekOrMonth() {
        int year = number(4, 4);
        boolean dashed = take('-');
        if (!take('W')) {
            int month = dashed ? number(2, 2) : -1;
            return at == text.length() ? WrittenTime.month(year, month) : null;
        }
        WrittenTime week = WrittenTime.week(year, number(1, 2));
        if (week == null || week.date() == null || !take('-')) {
            return at == text.length() ? week : null;
        }
        int weekday = number(1, 1);
        LocalDate day = LocalDate.ofEpochDay(week.date().epochDay(WrittenDate.Order.YEAR_FIRST) + weekday - 1L);
        return weekday >= 1 && weekday <= 7 ? WrittenTime.local(WrittenDate.of(day), WrittenTime.NO_CLOCK) : null;
    }

    private @Nullable WrittenTime compact() {
        WrittenDate date = new WrittenDate(fixed(4), fixed(2), fixed(2), Form.CERTAIN);
        if (!date.isPossible() || date.first() < 1800 || date.first() > 2200) {
            return null;
        }
        if (at == text.length()) {
            return WrittenTime.local(date, WrittenTime.NO_CLOCK);
        }
        at += digitsAhead() == 0 ? 1 : 0;
        int digits = digitsAhead();
        if (at + digits < text.length() && text.charAt(at + digits) == ':') {
            return timeOfDay(date, false);
        }
        return digits == 2 || digits == 4 || digits == 6
                ? zoned(date, fixed(2), digits > 2 ? fixed(2) : 0, digits > 4 ? fixed(2) : 0, 0)
                : null;
    }

    private @Nullable WrittenTime timeOfDay(@Nullable WrittenDate date, boolean bareHour) {
        int hour = number(1, 2);
        char separator = peek();
        boolean minutes = take(':') || (date != null && take('.'));
        int minute = minutes ? number(2, 2) : 0;
        boolean seconds = minutes && take(separator);
        int second = seconds ? number(2, 2) : 0;
        int millis = 0;
        if (seconds && (take('.') || take(','))) {
            int end = Numerals.digitsEnd(text, at);
            millis = end == at ? -1 : Integer.parseInt((text.substring(at, end) + "00").substring(0, 3));
            at = end;
        }
        int afterNumbers = at;
        spaces();
        String half = letters();
        if (half.equalsIgnoreCase("am") || half.equalsIgnoreCase("pm")) {
            hour = hour < 1 || hour > 12 ? -1 : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        } else {
            at = afterNumbers;
            hour = minutes || bareHour ? hour : -1;
        }
        return zoned(date, hour, minute, second, millis);
    }

    /** A time of day, with the offset or the zone's name that follows it. */
    private @Nullable WrittenTime zoned(@Nullable WrittenDate date, int hour, int minute, int second, int millis) {
        int clock = ((hour * 60 + minute) * 60 + second) * 1000 + millis;
        if ((hour | minute | second | millis) < 0 || minute > 59 || second > 59 || clock > WrittenTime.DAY) {
            return null;
        }
        int afterClock = at;
        spaces();
        boolean bracket = take('(');
        String name = letters();
        ZoneOffset offset = TimeZones.offsetNamed(name);
        boolean universal = ZoneOffset.UTC.equals(offset) && !name.equalsIgnoreCase("WET");
        if (name.isEmpty() || (universal && (peek() == '+' || peek() == '-') && !dashIsRange)) {
            ZoneOffset shift = shift(name.isEmpty() ? 2 : 1);
            offset = shift == null ? offset : shift;
        }
        if (offset == null || (bracket && !take(')'))) {
            at = afterClock;
            return WrittenTime.local(date, clock);
        }
        return new WrittenTime(date, clock, offset, name.length() == 3 && !universal, null);
    }

    /** +01, +0100 or +01:00. */
    private @Nullable ZoneOffset shift(int leastDigits) {
        int from = at;
        int sign = take('+') ? 1 : !dashIsRange && (take('-') || take('−')) ? -1 : 0;
        int digits = digitsAhead();
        int hours = digits == 4 ? fixed(2) : number(leastDigits, 2);
        int minutes = digits == 4 || take(':') ? number(2, 2) : 0;
        boolean ended = at == text.length() || peek() == '/' || peek() == ')' || TypedNames.isSpace(peek());
        if (sign == 0 || (hours | minutes) < 0 || minutes > 59 || hours * 60 + minutes > 18 * 60 || !ended) {
            at = from;
            return null;
        }
        return ZoneOffset.ofTotalSeconds(sign * (hours * 3600 + minutes * 60));
    }

    private int digitsAhead() {
        return Numerals.digitsEnd(text, at) - at;
    }

    /** The run of digits here, or -1 if it has another length. */
    private int number(int shortest, int longest) {
        int digits = digitsAhead();
        return digits < shortest || digits > longest ? -1 : fixed(digits);
    }

    private int fixed(int digits) {
        int value = 0;
        for (int i = 0; i < digits; i++) {
            value = 10 * value + text.charAt(at++) - '0';
        }
        return value;
    }

    private String letters() {
        int from = at;
        while (Character.isLetter(peek())) {
            at++;
        }
        return text.substring(from, at);
    }

    private boolean spaces() {
        int from = at;
        while (at < text.length() && TypedNames.isSpace(peek())) {
            at++;
        }
        return at > from;
    }

    private boolean dash() {
        return Numerals.isMinus(peek()) && take(peek());
    }

    private boolean take(char letter) {
        boolean there = at < text.length() && text.charAt(at) == letter;
        at += there ? 1 : 0;
        return there;
    }

    private char peek() {
        return at < text.length() ? text.charAt(at) : 0;
    }
}
