package io.headrace.series;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.series.table.BadRow;
import io.headrace.series.table.TimedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rows of a table in order of time, each with the period for which it holds. A gap may follow a period. */
final class Timeline {
    /** An interval may end at 00:59 where the next starts at 01:00. */
    private static final long SLACK = 60_000;

    private static final int MOST_CONFLICTS = 6;

    private final RowInstants instants;
    private final MidnightAlignment midnights;
    private final List<BadRow> conflicts = new ArrayList<>();
    private final int[] rows;
    private final int[] skipped;
    private final long[] starts;
    private final long[] ends;

    /** {@code marksEnd} says that the rows' times are the ends of their periods. */
    Timeline(TimedTable table, RowInstants instants, RepeatedTimes repeats, boolean marksEnd) {
        this.instants = instants;
        midnights = instants.midnights();
        long[] stamps = instants.distinctStarts();
        int[] order = new int[stamps.length];
        Arrays.fill(order, -1);
        IntStream.Builder inSpringHour = IntStream.builder();
        int place = -1;
        for (int i = 0; i < instants.size(); i++) {
            long start = instants.start(i);
            if (start == RowInstants.NONE) {
                inSpringHour.add(instants.row(i));
                continue;
            }
            place = place + 1 < stamps.length && stamps[place + 1] == start
                    ? place + 1
                    : Arrays.binarySearch(stamps, start);
            if (order[place] < 0) {
                order[place] = i;
            } else if (!repeats.agree(order[place], i)) {
                InvalidInputException refusal = repeats.refusal(order[place], i);
                if (conflicts.size() == MOST_CONFLICTS || !repeats.isSlip(i)) {
                    throw refusal;
                }
                conflicts.add(
                        new BadRow(instants.row(order[place]), refusal.faults().get(0)));
                conflicts.add(new BadRow(instants.row(i), refusal.faults().get(0)));
            }
        }
        skipped = inSpringHour.build().toArray();
        if (stamps.length == 0 || (stamps.length == 1 && skipped.length > 0)) {
            throw instants.skipped(skipped[0]);
        }
        rows = new int[stamps.length];
        ends = new long[stamps.length];
        boolean stated = true;
        for (int i = 0; i < stamps.length; i++) {
            rows[i] = instants.row(order[i]);
            ends[i] = instants.end(order[i]);
            stated &= ends[i] != RowInstants.NONE;
        }
        starts = stamps;
        if (stated) {
            joinStatedEnds();
        } else if (stamps.length < 2) {
            throw table.headings()
                    .origin()
                    .refuse(
                            "The series has only one row, so its length is unknown.",
                            "Add the next row, or write the value as a number in the study.");
        } else if (marksEnd) {
            deriveStarts();
        } else {
            deriveEnds();
        }
    }

    RowInstants instants() {
        return instants;
    }

    MidnightAlignment midnights() {
        return midnights;
    }

    /** The few rows that have one time and other values. */
    List<BadRow> conflicts() {
        return conflicts;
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

    /** The sheet's rows in the hour that spring skips, which must have no value. */
    int[] skipped() {
        return skipped;
    }

    /** The last row that starts no later than an instant. */
    int indexAt(long millis) {
        int found = Arrays.binarySearch(starts, millis);
        return found >= 0 ? found : -found - 2;
    }

    private void joinStatedEnds() {
        int last = rows.length - 1;

        long missed = last > 0 ? starts[last] - ends[last - 1] : 0;
        // If the row before ended just short of the next, so does the last.
        if (missed > 0 && isSlack(last - 1)) {
            ends[last] += missed;
        }
        for (int i = 0; i < last; i++) {
            ends[i] = isSlack(i) ? starts[i + 1] : ends[i];
        }
    }

    private boolean isSlack(int index) {
        long missed = starts[index + 1] - ends[index];
        return missed <= SLACK && missed < ends[index] - starts[index];
    }

    private void deriveEnds() {
        int last = rows.length - 1;
        System.arraycopy(GapDetection.heldUntil(starts), 0, ends, 0, last);
        int coarse = last;
        while (coarse > 0 && midnights.spansQuarterOrYear(starts[coarse - 1], starts[coarse])) {
            coarse--;
        }
        for (int i = 0; i < last; i++) {
            // A curve that ends in quarters or years has too few of them to show as a resolution.
            boolean held = ends[i] == starts[i + 1] || (i >= coarse && last - coarse > 1);
            ends[i] = held ? starts[i + 1] : midnights.snap(starts[i], starts[i + 1], ends[i]);
        }
        ends[last] = midnights.snap(starts[last], starts[last - 1], starts[last] + ends[last - 1] - starts[last - 1]);
    }

    private void deriveStarts() {
        System.arraycopy(starts, 0, ends, 0, rows.length);
        System.arraycopy(GapDetection.heldFrom(ends), 0, starts, 1, rows.length - 1);
        for (int i = 1; i < rows.length; i++) {
            starts[i] = starts[i] == ends[i - 1] ? starts[i] : midnights.snap(ends[i], ends[i - 1], starts[i]);
        }
        starts[0] = midnights.snap(ends[0], ends[1], ends[0] - (ends[1] - starts[1]));
    }
}
