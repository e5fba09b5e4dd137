package io.headrace.series;

import io.headrace.api.parameter.Parameters;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** How a series has its gaps filled. */
record GapFill(boolean linear, Optional<Duration> longest) {
    /** Without a stated limit, a gap may last as long as this many rows, and an hour more where the clocks change. */
    private static final double USUAL_ROWS = 3.1;

    /** Finer steps than these add nothing to a straight line. */
    private static final int MOST_PIECES = 100_000;

    static Optional<GapFill> of(Parameters keys) {
        return keys.find(SeriesKeys.FILL).map(how -> new GapFill(how.equals("linear"), keys.find(SeriesKeys.MAX_GAP)));
    }

    /** Why a gap cannot be filled, with the remedy, or nothing if it can. */
    Optional<String> obstacle(ValuePeriods periods, ValuePeriods.Gap gap) {
        if (gap.from() == 0 || (linear && gap.to() == periods.size())) {
            return Optional.of("No value comes " + (gap.from() == 0 ? "before" : "after")
                    + " it to fill it from, so add the values.");
        }
        long length = periods.length(gap);
        boolean fits = longest.map(limit -> length <= limit.toMillis())
                .orElse((double) length <= USUAL_ROWS * (double) periods.length(gap.from() - 1));
        return fits
                ? Optional.empty()
                : Optional.of("It is too long to fill, so add the values, or set 'max_gap' to "
                        + StudyText.duration(length) + " or more.");
    }

    /** The same periods, with values in some gaps, which are in order and have no {@link #obstacle}. */
    ValuePeriods apply(ValuePeriods periods, List<ValuePeriods.Gap> gaps, MidnightAlignment midnights) {
        ValuePeriods filled = new ValuePeriods(periods.start(0), periods.size());
        int next = 0;
        for (ValuePeriods.Gap gap : gaps) {
            copy(periods, next, gap.from(), filled);
            for (int period = gap.from(); period < gap.to(); period++) {
                fill(periods, gap, period, filled, midnights);
            }
            next = gap.to();
        }
        copy(periods, next, periods.size(), filled);
        return filled;
    }

    /** Missing rows are put back at the spacing of the row before them, and a line runs from start to start. */
    private void fill(
            ValuePeriods periods, ValuePeriods.Gap gap, int period, ValuePeriods filled, MidnightAlignment midnights) {
        int before = gap.from() - 1;
        double slope = linear
                ? (periods.value(gap.to()) - periods.value(before))
                        / (double) (periods.start(gap.to()) - periods.start(before))
                : 0;
        long length = periods.length(period);
        long rows = periods.hasRow(period) ? 1 : Math.round((double) length / (double) periods.length(period - 1));
        long pieces = Math.max(1, Math.min(MOST_PIECES, rows));
        for (long piece = 0; piece < pieces; piece++) {
            long start = filled.start(filled.size());
            long last = periods.start(period + 1);
            long end = Math.min(last, midnights.snap(start, last, start + (last - start) / (pieces - piece)));
            filled.add(
                    end, periods.value(before) + slope * (double) (start - periods.start(before)), periods.row(period));
        }
    }

    private static void copy(ValuePeriods periods, int from, int to, ValuePeriods filled) {
        for (int period = from; period < to; period++) {
            filled.add(periods.start(period + 1), periods.value(period), periods.row(period));
        }
    }
}
