package io.headrace.series.table;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.io.text.TimeZones;
import io.headrace.io.text.Timestamp;
import io.headrace.io.text.TypedNames;
import io.headrace.io.text.WrittenDate;
import io.headrace.io.text.WrittenTime;
import io.headrace.series.sheet.CellGrid;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that together give each row's time: a date, perhaps a time of day beside it, and perhaps an end. Not
 * thread-safe.
 */
public final class TimeColumns {
    private static final int SAMPLED_ROWS = 200;

    /** No two zones are further apart than this from UTC. */
    private static final long WIDEST_OFFSET = 14L * WrittenTime.HOUR;

    private final TimedTable table;
    private final CellGrid sheet;
    private final int[] sample;
    private final DateCells dates;
    private final Optional<ClockCells> clock;
    private final Optional<PeriodNumbers> periods;
    private final Optional<DateCells> ends;

    /** The column that names each row's North American zone, or -1. */
    private final int offsets;

    private final boolean countsLastDay;
    private Optional<ZoneId> statedZone = Optional.empty();
    private boolean zoneSought;

    /** {@code own} is the column of one series' times, where each has its own. */
    public TimeColumns(TimedTable table, TimeHints hints, OptionalInt own, Location namedAt) {
        this.table = table;
        sheet = table.sheet();
        sample = Arrays.stream(table.rows())
                .filter(row -> own.isEmpty() || !sheet.cell(row, own.getAsInt()).isEmpty())
                .limit(SAMPLED_ROWS)
                .toArray();
        dates = withRanges(hints.column()
                .map(name -> named(name, namedAt))
                .orElseGet(() -> own.isPresent()
                        ? new DateCells(table.dates().kind(), List.of(own.getAsInt()))
                        : safest(hints)));
        boolean days = dates.areDaysIn(sheet, sample);
        Optional<ClockCells> written = days ? ClockCells.beside(dates, table, sample) : Optional.empty();
        boolean minutes = DateCells.position(
                                HeadingWords.MINUTE, table.headings().names())
                        >= 0
                && DateCells.position(HeadingWords.HOUR, table.headings().names()) >= 0;
        periods = days && written.isEmpty() && !minutes && dates.repeatIn(sheet, sample)
                ? PeriodNumbers.find(table, dates, sample, hints)
                : Optional.empty();
        clock = days && written.isEmpty() && periods.isEmpty()
                ? ClockCells.hours(dates, table, sample, hints.marksEnd())
                : written;
        if (periods.isEmpty() && hints.periodLength().isPresent()) {
            throw new InvalidInputException(
                    namedAt,
                    "'period_length' has no effect, since no column numbers the periods of a day.",
                    "Leave it out.");
        }
        ends = clock.isPresent() || periods.isPresent() || first(dates).end() != null || isEnd(dates)
                ? Optional.empty()
                : others().stream().filter(this::isEndOfRow).findFirst();
        offsets = IntStream.range(
                        0, hints.zone().isPresent() ? 0 : table.headings().size())
                .filter(column -> HeadingWords.ZONE.isIn(heading(column))
                        && TimeZones.americanOffset(sheet.cell(sample[0], column)) != null)
                .findFirst()
                .orElse(-1);
        countsLastDay = endsOnLastDays();
    }

    /** The columns from which the times are read. */
    public List<Integer> columns() {
        List<Integer> columns = new ArrayList<>(dates.columns());
        clock.ifPresent(cells -> columns.addAll(cells.columns()));
        periods.ifPresent(numbers -> columns.addAll(numbers.columns()));
        ends.ifPresent(cells -> columns.addAll(cells.columns()));
        return columns;
    }

    /** The zone that the file gives. */
    public Optional<ZoneId> statedZone() {
        if (!zoneSought) {
            statedZone = zoneOf(dates)
                    .or(() -> clock.flatMap(
                            cells -> TimeZones.statedIn(heading(cells.columns().get(0)))))
                    .or(table::zoneBeside);
            zoneSought = true;
        }
        return statedZone;
    }

    /** Whether the times' heading says that they are the ends of their periods. */
    public boolean isHeadedAsEnd() {
        return !countsHours()
                && (isEnd(dates)
                        || clock.filter(cells -> HeadingWords.END.isIn(
                                        heading(cells.columns().get(0))))
                                .isPresent());
    }

    /** Whether a column numbers the hours or periods, which {@link #read} has then already turned into their starts. */
    public boolean countsHours() {
        return periods.isPresent() || clock.filter(ClockCells::countsHours).isPresent();
    }

    /** Whether a time from {@link #read} is what has passed since midnight, and not what the clock shows. */
    public boolean isElapsed(WrittenTime time) {
        return periods.isPresent() && periods.get().countElapsedTime(Objects.requireNonNull(time.date()));
    }

    /** The headings of the other columns that hold times. */
    public List<String> alternatives() {
        List<Integer> used = columns();
        return Stream.concat(Stream.of(table.dates()), others().stream())
                .map(DateCells::column)
                .filter(column -> !used.contains(column))
                .map(table.headings()::key)
                .toList();
    }

    /** Whether an end without a time of day is an interval's last day, and not the next one's first. */
    public boolean countsLastDay() {
        return countsLastDay;
    }

    /** A row's time as the file has it. */
    public String text(int row) {
        return String.join(
                " ", columns().stream().map(column -> sheet.cell(row, column)).toList());
    }

    /** A row's time, which has a date. */
    public WrittenTime read(int row) {
        WrittenTime time = find(row);
        if (time == null) {
            throw new InvalidInputException(List.of(withoutTime(row).fault()));
        }
        return time;
    }

    /** Those of some rows whose time cannot be read here. They have one in the column by which the table was found. */
    public List<BadRow> rowsWithoutTime(int[] rows) {
        return dates.equals(table.dates()) && clock.isEmpty() && periods.isEmpty()
                ? List.of()
                : Arrays.stream(rows)
                        .filter(row -> find(row) == null)
                        .limit(TableFinder.MOST_BAD_ROWS)
                        .mapToObj(this::withoutTime)
                        .toList();
    }

    private BadRow withoutTime(int row) {
        return new BadRow(
                row, sheet.originOf(row).fault(TypedNames.quoted(text(row)) + " is not a time.", Timestamp.ADVICE));
    }

    /** As {@link #read}, or null. */
    @Nullable
    WrittenTime find(int row) {
        WrittenTime time = dates.read(sheet, row);
        if (time != null && clock.isPresent()) {
            WrittenTime ofDay = clock.get().read(sheet, row);
            time = ofDay == null || time.clock() > 0 ? null : ofDay.on(time.date());
        }
        if (time != null && periods.isPresent()) {
            time = periods.get().read(row, Objects.requireNonNull(time.date()));
        }
        if (time != null && offsets >= 0 && time.offset() == null) {
            time = new WrittenTime(
                    time.date(), time.clock(), TimeZones.americanOffset(sheet.cell(row, offsets)), false, time.end());
        }
        return time != null && ends.isPresent() ? time.until(ends.get().read(sheet, row)) : time;
    }

    private boolean endsOnLastDays() {
        List<WrittenTime> starts = Arrays.stream(sample)
                .mapToObj(this::find)
                .filter(Objects::nonNull)
                .toList();
        return !starts.isEmpty()
                && starts.get(0).end() != null
                && starts.stream().allMatch(start -> start.clock() == WrittenTime.NO_CLOCK)
                && starts.stream().noneMatch(start -> starts.stream()
                        .anyMatch(next -> start.end() != null
                                && Objects.equals(start.end().date(), next.date())
                                && !Objects.equals(start.date(), next.date())));
    }

    /**
     * Where dates repeat, another column may have the same dates with their times of day. Where a time never changes,
     * it is that of the whole series, and the rows' are those that change most.
     */
    private DateCells fullest(DateCells found) {
        if (!found.repeatIn(sheet, sample)) {
            return found;
        }
        boolean days = Arrays.stream(sample)
                .mapToObj(row -> found.read(sheet, row))
                .allMatch(time -> time != null && time.clock() <= 0);
        Optional<DateCells> finer = others().stream()
                .filter(other -> days && !isEnd(other) && HeadingWords.TIME.isIn(heading(other.column())))
                .filter(other -> isWithinDays(other, found))
                .findFirst();
        return finer.or(() -> others().stream()
                        .filter(other -> isConstant(found) && !isConstant(other))
                        .max(Comparator.comparing((DateCells other) -> !isEnd(other))
                                .thenComparingLong(other -> other.distinctIn(sheet, sample))))
                .orElse(found);
    }

    /** A time with an offset may fall on the day before or after the local one. */
    private boolean isWithinDays(DateCells other, DateCells days) {
        long slack = first(other).offset() == null ? 0 : WIDEST_OFFSET;
        List<Long> clocks = new ArrayList<>();
        Arrays.stream(sample).forEach(row -> clocks.add(apart(days.read(sheet, row), other.read(sheet, row))));
        return clocks.stream().allMatch(apart -> apart != null && apart >= -slack && apart < WrittenTime.DAY + slack)
                && clocks.stream().distinct().count() > 2;
    }

    private boolean isConstant(DateCells cells) {
        String first = cells.text(sheet, sample[0]);
        return sample.length > 1
                && Arrays.stream(table.rows())
                        .allMatch(row -> cells.text(sheet, row).equals(first));
    }

    private DateCells named(String name, Location namedAt) {
        int column = table.headings().column(name, namedAt);
        return DateCells.at(column, table.headings().names(), sheet, sample[0]).orElseThrow(() -> sheet.originOf(
                        sample[0])
                .refuse(TypedNames.quoted(sheet.cell(sample[0], column)) + " is not a date.", Timestamp.ADVICE));
    }

    /** Of columns with the same times in different zones: the one in the series' zone, or else one free of summer time. */
    private DateCells safest(TimeHints hints) {
        DateCells found = fullest(table.dates());
        if (first(found).offset() != null) {
            return found;
        }
        List<DateCells> twins = new ArrayList<>(List.of(found));
        others().stream()
                .filter(other -> !isEnd(other) && isTwin(other, found) && isConstant(other) == isConstant(found))
                .forEach(twins::add);
        if (twins.size() == 1) {
            return found;
        }
        Optional<DateCells> withOffset =
                twins.stream().filter(twin -> first(twin).offset() != null).findFirst();
        Optional<DateCells> fixed = withOffset.or(() -> twins.stream()
                .filter(twin -> zoneOf(twin)
                        .filter(zone -> zone.getRules().isFixedOffset())
                        .isPresent())
                .findFirst());
        boolean local = hints.zone()
                .filter(zone -> !fixed.flatMap(this::zoneOf).equals(Optional.of(zone.normalized())))
                .isPresent();
        return local
                ? twins.stream()
                        .filter(twin -> !fixed.equals(Optional.of(twin)))
                        .findFirst()
                        .orElse(found)
                : fixed.orElse(found);
    }

    private boolean isTwin(DateCells other, DateCells found) {
        return Arrays.stream(sample).allMatch(row -> {
            Long apart = apart(found.read(sheet, row), other.read(sheet, row));
            return apart != null && Math.abs(apart) <= WIDEST_OFFSET && apart % (WrittenTime.HOUR / 2) == 0;
        });
    }

    /** An end is in the same zone as its start, and follows it. */
    private boolean isEndOfRow(DateCells other) {
        Long apart = apart(dates.read(sheet, sample[0]), other.read(sheet, sample[0]));
        return isEnd(other)
                && (!isConstant(other) || isConstant(dates))
                && apart != null
                && apart > 0
                && (first(other).offset() == null) == (first(dates).offset() == null)
                && (zoneOf(other).isEmpty() || zoneOf(other).equals(zoneOf(dates)));
    }

    /** The milliseconds from one reading of the clock to another, in the date order that brings them closest. */
    private static @Nullable Long apart(@Nullable WrittenTime first, @Nullable WrittenTime second) {
        if (first == null || second == null || first.date() == null || second.date() == null) {
            return null;
        }
        Long closest = null;
        for (WrittenDate.Order order : WrittenDate.Order.values()) {
            long from = first.localMillis(order);
            long to = second.localMillis(order);
            if (from != WrittenTime.NONE
                    && to != WrittenTime.NONE
                    && (closest == null || Math.abs(to - from) < Math.abs(closest))) {
                closest = to - from;
            }
        }
        return closest;
    }

    /** 00:00-01:00 is a time with an offset, unless the next row shows that 01:00 is where the interval ends. */
    private DateCells withRanges(DateCells found) {
        if (found.kind() != DateCells.Kind.TEXT) {
            return found;
        }
        DateCells ranges = new DateCells(DateCells.Kind.RANGES, found.columns());
        int last = sample[0];
        for (int row : sample) {
            WrittenTime earlier = ranges.read(sheet, last);
            WrittenTime later = ranges.read(sheet, row);
            if (earlier == null || later == null || earlier.end() == null || later.end() == null) {
                return found;
            } else if (earlier.clock() != later.clock()) {
                boolean chained = endsAt(earlier.end(), later) || endsAt(later.end(), earlier);
                return chained && earlier.end().clock() != later.end().clock() && earlier.offset() == null
                        ? ranges
                        : found;
            }
            last = row;
        }
        return found;
    }

    private static boolean endsAt(WrittenTime end, WrittenTime start) {
        return (end.clock() - start.clock()) % WrittenTime.DAY == 0;
    }

    /** The other columns whose first row holds a time. */
    private List<DateCells> others() {
        List<DateCells> others = new ArrayList<>();
        DateCells.Kind kind =
                table.dates().columns().size() == 1 ? table.dates().kind() : DateCells.Kind.TEXT;
        for (int column = 0; column < table.headings().size(); column++) {
            DateCells other = new DateCells(kind, List.of(column));
            if (column != table.dates().column()
                    && other.read(sheet, sample[0]) != null
                    && other.isPlausibleAt(sheet, sample[0])) {
                others.add(other);
            }
        }
        return others;
    }

    private WrittenTime first(DateCells cells) {
        return Objects.requireNonNull(cells.read(sheet, sample[0]));
    }

    private boolean isEnd(DateCells cells) {
        return HeadingWords.END.isIn(heading(cells.column()));
    }

    private Optional<ZoneId> zoneOf(DateCells cells) {
        return TimeZones.statedIn(heading(cells.column()));
    }

    private String heading(int column) {
        return table.headings().name(column);
    }
}
