package io.headrace.series.table;

import io.headrace.io.text.Numerals;
import io.headrace.io.text.TimeText;
import io.headrace.io.text.WrittenDate;
import io.headrace.io.text.WrittenTime;
import io.headrace.series.sheet.CellGrid;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns that hold a row's date, and how they hold it. The time of day may stand with it. */
record DateCells(Kind kind, List<Integer> columns) {
    /** As days since 1900, the years 1927 to 2119. A number outside them is rather a count or a value. */
    private static final int FIRST_SERIAL = 10_000;

    private static final int LAST_SERIAL = 80_000;

    /** As seconds since 1970, the years 1973 to 2128. */
    private static final double FIRST_EPOCH = 1e8;

    private static final double LAST_EPOCH = 5e9;
    private static final int ROWS_COMPARED = 20;

    enum Kind {
        TEXT,
        /** Text in which 00:00-01:00 is an interval. */
        RANGES,
        DIGITS,
        SERIAL,
        EPOCH_SECONDS,
        EPOCH_MILLIS,
        YEAR_WEEK,
        YEAR_MONTH,
        YEAR_MONTH_DAY
    }

    /** Where a row has a date, if it has one. A bare number is a date only if the heading above it says so. */
    static Optional<DateCells> find(CellGrid sheet, int row) {
        List<String> above = row > 0 ? sheet.cells(row - 1) : List.of();
        List<DateCells> options = new ArrayList<>();
        for (int column = 0; column < above.size(); column++) {
            if (above.get(column).equalsIgnoreCase("time")) {
                options.add(new DateCells(Kind.TEXT, List.of(column)));
            }
        }
        options.add(new DateCells(Kind.TEXT, List.of(0)));
        Optional<DateCells> plain = first(options, sheet, row);
        if (plain.isPresent()) {
            return plain;
        }
        for (int headings = row - 1; headings >= Math.max(0, row - 2); headings--) {
            List<String> names = sheet.cells(headings);
            for (int column = 0; column < names.size(); column++) {
                if (HeadingWords.TIME.isIn(names.get(column)) && !HeadingWords.END.isIn(names.get(column))) {
                    options.addAll(in(column));
                }
            }
            options.addAll(inParts(names));
        }
        // Headings may themselves be dates, as where each member is a past year's week.
        boolean isHeadings = HeadingWords.TIME.is(sheet.cell(row, 0));
        for (int column = 1; column < sheet.width(row) && !isHeadings; column++) {
            options.add(new DateCells(Kind.TEXT, List.of(column)));
        }
        options.add(new DateCells(Kind.DIGITS, List.of(0)));
        return first(options, sheet, row).or(() -> unheaded(sheet, row));
    }

    /** Bare numbers that no heading explains are dates only if the next row's is within a month. */
    private static Optional<DateCells> unheaded(CellGrid sheet, int row) {
        List<DateCells> options = List.of(
                new DateCells(Kind.YEAR_MONTH_DAY, List.of(0, 1, 2)),
                new DateCells(Kind.EPOCH_SECONDS, List.of(0)),
                new DateCells(Kind.EPOCH_MILLIS, List.of(0)));
        return first(options, sheet, row).filter(dates -> {
            WrittenTime own = dates.read(sheet, row);
            WrittenTime next = row + 1 < sheet.rows() ? dates.read(sheet, row + 1) : null;
            if (own == null || next == null) {
                return false;
            }
            long apart = Math.abs(
                    next.localMillis(WrittenDate.Order.YEAR_FIRST) - own.localMillis(WrittenDate.Order.YEAR_FIRST));
            return apart <= 31L * WrittenTime.DAY && (own.offset() == null || (apart > 0 && apart % 60_000 == 0));
        });
    }

    /** The dates in a given column, or of which it is a part. */
    static Optional<DateCells> at(int column, List<String> headings, CellGrid sheet, int row) {
        List<DateCells> options = new ArrayList<>(in(column));
        inParts(headings).stream()
                .filter(parts -> parts.columns.contains(column))
                .forEach(options::add);
        return first(options, sheet, row);
    }

    /** The first of the columns. */
    int column() {
        return columns.get(0);
    }

    String text(CellGrid sheet, int row) {
        return columns.stream().map(column -> sheet.cell(row, column)).collect(Collectors.joining(" "));
    }

    boolean repeatIn(CellGrid sheet, int[] rows) {
        return distinctIn(sheet, rows) < rows.length;
    }

    long distinctIn(CellGrid sheet, int[] rows) {
        return Arrays.stream(rows).mapToObj(row -> text(sheet, row)).distinct().count();
    }

    /** Whether some rows have only their days here. */
    boolean areDaysIn(CellGrid sheet, int[] rows) {
        return Arrays.stream(rows)
                .mapToObj(row -> read(sheet, row))
                .allMatch(time -> time != null && time.clock() <= 0 && time.end() == null && time.offset() == null);
    }

    /** Null if the row has no date here. */
    @Nullable
    WrittenTime read(CellGrid sheet, int row) {
        String cell = sheet.cell(row, column());
        return switch (kind) {
            case TEXT, RANGES -> TimeText.parse(cell, kind == Kind.RANGES);
            case DIGITS -> TimeText.digits(cell);
            case SERIAL -> serial(Numerals.parse(cell.replace(',', '.'), '.') + sheet.firstDay());
            case EPOCH_SECONDS, EPOCH_MILLIS -> {
                double millis = Numerals.parse(cell, '.') * (kind == Kind.EPOCH_SECONDS ? 1000 : 1);
                yield Math.abs(millis) <= 1000 * LAST_EPOCH ? WrittenTime.epoch(Math.round(millis)) : null;
            }
            default -> cell.length() == 4 && Numerals.isDigits(cell) ? parts(Integer.parseInt(cell), sheet, row) : null;
        };
    }

    private @Nullable WrittenTime parts(int year, CellGrid sheet, int row) {
        String cell = sheet.cell(row, columns.get(1));
        int second = Math.max(small(cell), kind == Kind.YEAR_WEEK ? -1 : TimeText.month(cell));
        if (kind != Kind.YEAR_MONTH_DAY) {
            return kind == Kind.YEAR_WEEK ? WrittenTime.week(year, second) : WrittenTime.month(year, second);
        }
        WrittenDate date =
                new WrittenDate(year, second, small(sheet.cell(row, columns.get(2))), WrittenDate.Form.CERTAIN);
        return date.isPossible() ? WrittenTime.local(date, WrittenTime.NO_CLOCK) : null;
    }

    /** A number of one or two digits, or else -1. */
    static int small(String cell) {
        return Numerals.small(cell, 2);
    }

    private static @Nullable WrittenTime serial(double days) {
        if (!(days >= FIRST_SERIAL && days <= LAST_SERIAL)) {
            return null;
        }
        LocalDateTime time = WrittenTime.serial(days);
        return WrittenTime.local(
                WrittenDate.of(time.toLocalDate()),
                days == Math.rint(days)
                        ? WrittenTime.NO_CLOCK
                        : time.toLocalTime().toSecondOfDay() * 1000);
    }

    private static List<DateCells> in(int column) {
        List<Integer> only = List.of(column);
        return List.of(
                new DateCells(Kind.TEXT, only),
                new DateCells(Kind.DIGITS, only),
                new DateCells(Kind.SERIAL, only),
                new DateCells(Kind.EPOCH_SECONDS, only),
                new DateCells(Kind.EPOCH_MILLIS, only));
    }

    private static List<DateCells> inParts(List<String> headings) {
        int year = position(HeadingWords.YEAR, headings);
        if (year < 0) {
            return List.of();
        }
        int month = position(HeadingWords.MONTH, headings);
        int day = position(HeadingWords.DAY, headings);
        int week = position(HeadingWords.WEEK, headings);
        if (month >= 0 && day >= 0) {
            return List.of(new DateCells(Kind.YEAR_MONTH_DAY, List.of(year, month, day)));
        } else if (week >= 0) {
            return List.of(new DateCells(Kind.YEAR_WEEK, List.of(year, week)));
        }
        return month >= 0 ? List.of(new DateCells(Kind.YEAR_MONTH, List.of(year, month))) : List.of();
    }

    static int position(HeadingWords kind, List<String> headings) {
        for (int column = 0; column < headings.size(); column++) {
            if (kind.is(headings.get(column))) {
                return column;
            }
        }
        return -1;
    }

    private static Optional<DateCells> first(List<DateCells> options, CellGrid sheet, int row) {
        for (DateCells option : options) {
            if (option.read(sheet, row) != null && option.isPlausibleAt(sheet, row)) {
                return Optional.of(option);
            }
        }
        return Optional.empty();
    }

    /** 1801011200 is noon on a day of 1801, or a count of seconds to one of 2027. The rows below tell which. */
    boolean isPlausibleAt(CellGrid sheet, int row) {
        String cell = sheet.cell(row, column());
        if (kind == Kind.EPOCH_SECONDS || kind == Kind.EPOCH_MILLIS) {
            boolean damagedDate = Numerals.isDigits(cell) && mostAreDigitDates(sheet, row);
            return Math.abs(Numerals.parse(cell, '.')) >= (kind == Kind.EPOCH_SECONDS ? FIRST_EPOCH : LAST_EPOCH)
                    && !damagedDate;
        }
        return kind != Kind.DIGITS || cell.length() == 8 || mostAreDigitDates(sheet, row);
    }

    private boolean mostAreDigitDates(CellGrid sheet, int row) {
        List<String> cells = IntStream.range(row, Math.min(sheet.rows(), row + ROWS_COMPARED))
                .mapToObj(below -> sheet.cell(below, column()))
                .filter(Numerals::isDigits)
                .toList();
        return 2 * cells.stream().filter(cell -> TimeText.digits(cell) != null).count() > cells.size();
    }
}
