package io.headrace.series;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.TimeZones;
import io.headrace.io.text.TypedNames;
import io.headrace.io.text.WrittenDate;
import io.headrace.io.text.WrittenTime;
import io.headrace.series.table.DateOrders;
import io.headrace.series.table.TimeColumns;
import io.headrace.series.table.TimeHints;
import io.headrace.series.table.TimedTable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The instant that each of some rows' times means, in the order of the file. */
final class RowInstants {
    /** The start of a row in the hour that spring skips, and the end of a row that states none. */
    static final long NONE = Long.MIN_VALUE;

    private final TimedTable table;
    private final TimeColumns times;
    private final TimeHints hints;
    private final int[] rows;

    private final long[] starts;
    private final long[] ends;
    private final BitSet doubled = new BitSet();
    private Optional<WrittenDate.Order> order;

    /** Looked up at the first local time, since a file with offsets needs none. */
    private Optional<ZoneId> zone = Optional.empty();

    private boolean clocked;

    RowInstants(TimedTable table, TimeColumns times, TimeHints hints, int[] rows) {
        this.table = table;
        this.times = times;
        this.hints = hints;
        this.rows = rows;

        order = hints.dates();
        starts = new long[rows.length];
        ends = new long[rows.length];
        Arrays.fill(ends, NONE);
        for (int i = 0; i < rows.length; i++) {
            WrittenTime time = times.read(rows[i]);
            clocked |= time.clock() != WrittenTime.NO_CLOCK;
            if (times.isElapsed(time)) {
                setElapsed(time, i);
            } else {
                starts[i] = firstMeaning(time, i);
                setEnd(time, i);
            }
        }
        for (int from = doubled.nextSetBit(0); from >= 0; from = doubled.nextSetBit(doubled.nextClearBit(from))) {
            resolveDoubled(from, doubled.nextClearBit(from) - 1);
        }
    }

    int size() {
        return rows.length;
    }

    /** The sheet's row. */
    int row(int index) {
        return rows[index];
    }

    long start(int index) {
        return starts[index];
    }

    long end(int index) {
        return ends[index];
    }

    /** In rising order. */
    long[] distinctStarts() {
        long[] sorted = starts.clone();
        Arrays.sort(sorted);
        int count = 0;
        long previous = NONE;
        for (long start : sorted) {
            if (start != previous) {
                sorted[count++] = start;
            }
            previous = start;
        }
        return count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
    }

    /** The zone in which local times were read, if there were any. */
    Optional<ZoneId> zone() {
        return zone;
    }

    MidnightAlignment midnights() {
        return MidnightAlignment.of(zone, hints.zone().or(hints::studyZone));
    }

    /** The order of dates that needed one. */
    Optional<WrittenDate.Order> order() {
        return order;
    }

    /** Whether any row has a time of day. */
    boolean isClocked() {
        return clocked;
    }

    /** The refusal of a value in the hour that spring skips. */
    InvalidInputException skipped(int row) {
        return table.sheet()
                .originOf(row)
                .refuse(
                        "The time %s does not exist in %s, since the clocks change, but it has a value."
                                .formatted(TypedNames.quoted(times.text(row)), zone.orElseThrow()),
                        "If the file has no summer time, set the series' 'zone' to its offset, such as UTC or '+01:00'.");
    }

    /** Tells of a reading that is possible, but that may be an hour off. */
    void warn(FaultCollector faults) {
        SourcePosition headings = table.headings().origin();
        Instant first = Instant.ofEpochMilli(Math.max(0, starts[0]));
        Instant halfYearOn = first.plusSeconds(183 * 86_400L);
        zone().ifPresent(used -> times.statedZone()
                .filter(stated -> !offsets(stated, first, halfYearOn).equals(offsets(used, first, halfYearOn)))
                .ifPresent(stated -> faults.warn(headings.fault(
                        "The file says that its times are in %s, but they are read in %s."
                                .formatted(name(stated), name(used)),
                        "Leave out the series' 'zone' if the file is right."))));
        if (hints.marksEnd().isPresent() || ends[0] != NONE) {
            return;
        }
        String remedy = "Set 'stamps' to end if each time ends its period, and otherwise to start.";
        if (times.isHeadedAsEnd()) {
            faults.warn(headings.fault("The heading speaks of an end, but each time is read as a start.", remedy));
        } else if (rows.length > 2 && isWholeDaysEndingAt(WrittenTime.DAY)) {
            throw headings.refuse("The times are ambiguous: the days run to 24:00, so they may be ends.", remedy);
        } else if (mayBeEnds()) {
            faults.warn(headings.fault(
                    "The times run from one step after midnight to midnight, so they may be ends, but each is read as a start.",
                    remedy));
        }
    }

    /** Whether {@link #warn} doubts that the times are starts. */
    boolean mayBeEnds() {
        return hints.marksEnd().isEmpty()
                && ends[0] == NONE
                && (times.isHeadedAsEnd() || (rows.length > 2 && isWholeDaysEndingAt(0)));
    }

    static String name(ZoneId zone) {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.equals(TimeZones.central()) ? "CET/CEST" : zone.getId();
    }

    private static List<ZoneOffset> offsets(ZoneId zone, Instant first, Instant second) {
        return List.of(zone.getRules().getOffset(first), zone.getRules().getOffset(second));
    }

    /** As in 01:00, 02:00 and so on to midnight, which is written as 24:00 or as 00:00. */
    private boolean isWholeDaysEndingAt(int midnight) {
        int last = rows.length - 1;
        boolean rising = starts[0] < starts[last];
        int early = times.read(rows[rising ? 0 : last]).clock();
        int next = times.read(rows[rising ? 1 : last - 1]).clock();
        return times.read(rows[rising ? last : 0]).clock() == midnight && early > 0 && next == 2 * early;
    }

    /** A numbered period of a day that may have 23 or 25 hours. */
    private void setElapsed(WrittenTime period, int index) {
        WrittenTime day = WrittenTime.local(period.date(), WrittenTime.NO_CLOCK);
        long midnight = firstMeaning(day, index);
        doubled.clear(index);
        starts[index] = midnight + period.clock();
        ends[index] = midnight + Objects.requireNonNull(period.end()).clock();
        long next = dateTime(localMillis(day, index))
                .plusDays(1)
                .atZone(zone.orElseThrow())
                .toInstant()
                .toEpochMilli();
        if (ends[index] > next) {
            throw origin(index)
                    .refuse(
                            "The period %s is beyond its day, which has %s hours in %s."
                                    .formatted(
                                            TypedNames.quoted(times.text(rows[index])),
                                            (next - midnight) / WrittenTime.HOUR,
                                            name(zone.orElseThrow())),
                            "Set the series' 'zone' to the market's own, such as Europe/London, or correct 'period_length'.");
        }
    }

    private long firstMeaning(WrittenTime time, int index) {
        long clock = localMillis(time, index);
        if (time.offset() != null && !(time.winterName() && contradictsSeason(time, clock, index))) {
            return at(clock, time.offset());
        }
        if (zone.isEmpty()) {
            zone = hints.zone().or(times::statedZone).or(hints::studyZone);
        }
        List<ZoneOffset> offsets = rules(index).getValidOffsets(dateTime(clock));
        doubled.set(index, offsets.size() > 1);
        if (offsets.isEmpty() && time.clock() == WrittenTime.NO_CLOCK) {
            return rules(index).getTransition(dateTime(clock)).getInstant().toEpochMilli();
        }
        return offsets.isEmpty() ? NONE : at(clock, offsets.get(0));
    }

    /** CET in July may be meant to the letter, or as the clock on the wall. Only the series' own zone can say. */
    private boolean contradictsSeason(WrittenTime time, long clock, int index) {
        Instant instant = Instant.ofEpochMilli(at(clock, Objects.requireNonNull(time.offset())));
        ZoneRules europe = TimeZones.central().getRules();
        if (!europe.isDaylightSavings(instant) || !europe.isDaylightSavings(instant.minusSeconds(1))) {
            return false;
        } else if (hints.zone().isEmpty()) {
            throw origin(index)
                    .refuse(
                            "The time %s is ambiguous: it names winter time in the summer."
                                    .formatted(TypedNames.quoted(times.text(rows[index]))),
                            "Set the series' 'zone' to a place such as Europe/Oslo, or to an offset such as '+01:00'.");
        }
        return true;
    }

    /** In the autumn hour that comes twice, a time that does not move on belongs to the second pass. */
    private void resolveDoubled(int from, int to) {
        int before = from == 0 || starts[from - 1] == NONE ? 0 : Long.compare(starts[from], starts[from - 1]);
        int after = to + 1 == rows.length || starts[to + 1] == NONE ? 0 : Long.compare(starts[to + 1], starts[to]);
        if (before * after < 0) {
            throw origin(from)
                    .refuse(
                            "The time %s comes twice in %s, and the rows around it are in no order that tells which is meant."
                                    .formatted(TypedNames.quoted(times.text(rows[from])), zone.orElseThrow()),
                            "Sort the rows by time, or give the times their offsets.");
        }
        boolean rising = before + after == 0 ? starts[from] <= starts[to] : before + after > 0;
        long previous = NONE;
        for (int step = 0; step <= to - from; step++) {
            int i = rising ? from + step : to - step;
            if (starts[i] <= previous) {
                WrittenTime time = times.read(rows[i]);
                long clock = localMillis(time, i);
                starts[i] = at(clock, rules(i).getValidOffsets(dateTime(clock)).get(1));
                setEnd(time, i);
            }
            previous = starts[i];
        }
    }

    private void setEnd(WrittenTime start, int index) {
        WrittenTime end = start.end();
        if (end == null || starts[index] == NONE) {
            return;
        }
        long from = localMillis(start, index);
        long to = localMillis(end.date() == null ? end.on(start.date()) : end, index);
        boolean nextDay = end.date() == null && to <= from && (!doubled.get(index) || from - to >= WrittenTime.HOUR);
        to += nextDay || (end.clock() == WrittenTime.NO_CLOCK && times.countsLastDay()) ? WrittenTime.DAY : 0;
        long elapsed = starts[index] + (to - from);
        ends[index] = elapsed;
        if (end.offset() != null
                && start.offset() != null
                && (!end.winterName() || hints.zone().isEmpty())) {
            ends[index] = at(to, end.offset());
        } else if (zone.isPresent() && (start.offset() == null || isInZone(start, index))) {
            long clock = to;
            long zoned = rules(index).getValidOffsets(dateTime(to)).stream()
                    .mapToLong(offset -> at(clock, offset))
                    .filter(instant -> instant > starts[index])
                    .min()
                    .orElse(elapsed);
            // "02:00 - 03:00" stands twice in autumn, and lasts an hour each time.
            ends[index] = to > from && to - from <= WrittenTime.HOUR ? Math.min(zoned, elapsed) : zoned;
        }
        if (ends[index] <= starts[index]) {
            throw origin(index)
                    .refuse(
                            "The interval " + TypedNames.quoted(times.text(rows[index]))
                                    + " does not end after it starts.",
                            "Correct its end.");
        }
    }

    private boolean isInZone(WrittenTime start, int index) {
        return start.winterName()
                || rules(index).getOffset(Instant.ofEpochMilli(starts[index])).equals(start.offset());
    }

    private long localMillis(WrittenTime time, int index) {
        if (order.isEmpty() && time.date() != null && time.date().form() != WrittenDate.Form.CERTAIN) {
            order = Optional.of(DateOrders.of(table, times));
        }
        long millis = time.localMillis(order.orElse(WrittenDate.Order.YEAR_FIRST));
        if (millis == WrittenTime.NONE) {
            throw origin(index)
                    .refuse(
                            "%s is no date when read %s."
                                    .formatted(
                                            TypedNames.quoted(times.text(rows[index])),
                                            order.orElseThrow().key()),
                            "Correct the date, or the series' 'dates'.");
        }
        return millis;
    }

    private ZoneRules rules(int index) {
        if (zone.isEmpty()) {
            throw origin(index)
                    .refuse(
                            "The time " + TypedNames.quoted(times.text(rows[index]))
                                    + " has no offset, and no zone is known.",
                            "Add an offset such as +01:00, or set 'zone' (as in Europe/Oslo) for the series or under 'time'.");
        }
        return zone.get().getRules();
    }

    private SourcePosition origin(int index) {
        return table.sheet().originOf(rows[index]);
    }

    private static long at(long clock, ZoneOffset offset) {
        return clock - 1000L * offset.getTotalSeconds();
    }

    private static LocalDateTime dateTime(long clock) {
        return LocalDateTime.ofEpochSecond(Math.floorDiv(clock, 1000), 0, ZoneOffset.UTC);
    }
}
