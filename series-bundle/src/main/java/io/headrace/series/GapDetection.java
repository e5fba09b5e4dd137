package io.headrace.series;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells a missing stamp in a regular file from a change of resolution, and from a file that is irregular anyway. */
final class GapDetection {
    /** So many like intervals in a row are a resolution of their own. */
    private static final int REGULAR_RUN = 4;

    /** Intervals within this factor are alike, as days and months are. */
    private static final double ALIKE = 1.25;

    private GapDetection() {}

    /** For each stamp but the last, when its value ends: at the next stamp, or earlier where a gap follows. */
    static long[] heldUntil(long[] stamps) {
        long[] intervals = IntStream.range(1, stamps.length)
                .mapToLong(i -> stamps[i] - stamps[i - 1])
                .toArray();
        boolean[] regular = regular(intervals);
        long[] nextRegular = new long[intervals.length + 1];
        for (int i = intervals.length - 1; i >= 0; i--) {
            nextRegular[i] = regular[i] ? intervals[i] : nextRegular[i + 1];
        }
        long[] ends = new long[intervals.length];
        long lastRegular = 0;
        for (int i = 0; i < intervals.length; i++) {
            lastRegular = regular[i] ? intervals[i] : lastRegular;
            long spacing = Math.max(lastRegular, nextRegular[i]);
            boolean gap = spacing > 0 && intervals[i] >= 1.5 * spacing;
            ends[i] = gap ? stamps[i] + spacing : stamps[i + 1];
        }
        return ends;
    }

    /** For each stamp but the first, when its value begins, where stamps mark the ends of their periods. */
    static long[] heldFrom(long[] stamps) {
        return mirrored(heldUntil(mirrored(stamps)));
    }

    private static long[] mirrored(long[] times) {
        return IntStream.range(0, times.length)
                .mapToLong(i -> -times[times.length - 1 - i])
                .toArray();
    }

    private static boolean[] regular(long[] intervals) {
        boolean[] regular = new boolean[intervals.length];
        int runStart = 0;
        for (int i = 1; i <= intervals.length; i++) {
            if (i == intervals.length || !alike(intervals[i], intervals[runStart])) {
                Arrays.fill(regular, runStart, i, i - runStart >= REGULAR_RUN);
                runStart = i;
            }
        }
        long median = Arrays.stream(intervals).sorted().toArray()[(intervals.length - 1) / 2];
        long likeMedian = Arrays.stream(intervals)
                .filter(interval -> alike(interval, median))
                .count();
        if (likeMedian >= 2 && 2 * likeMedian >= intervals.length) {
            for (int i = 0; i < intervals.length; i++) {
                regular[i] |= alike(intervals[i], median);
            }
        }
        return regular;
    }

    private static boolean alike(long first, long second) {
        return Math.max(first, second) <= ALIKE * Math.min(first, second);
    }
}
