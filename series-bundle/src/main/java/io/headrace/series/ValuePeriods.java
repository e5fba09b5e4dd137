package io.headrace.series;

import io.headrace.api.model.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Periods that follow each other without a break, each with a value or NaN. They are added once, then only read. */
final class ValuePeriods {
    private long[] edges;
    private double[] values;

    /** The sheet's row, or where rows are missing, the complement of the row before them. */
    private int[] rows;

    private int size;

    /** The periods from {@code from} up to {@code to}, none of which has a value. */
    record Gap(int from, int to) {}

    ValuePeriods(long start, int expected) {
        edges = new long[expected + 1];
        values = new double[expected];
        rows = new int[expected];
        edges[0] = start;
    }

    /** The rows from one index of a timeline to another, with a period for the rows missing between them. */
    static ValuePeriods of(Timeline timeline, ColumnValues column, double scale, int first, int last) {
        ValuePeriods periods = new ValuePeriods(timeline.start(first), last - first + 1);
        for (int i = first; i <= last; i++) {
            int row = timeline.row(i);
            periods.add(timeline.end(i), scale * column.at(row), row);
            if (i < last && timeline.end(i) < timeline.start(i + 1)) {
                periods.add(timeline.start(i + 1), Double.NaN, ~row);
            }
        }
        return periods;
    }

    void add(long end, double value, int row) {
        if (size == values.length) {
            int room = size + size / 4 + 1;
            edges = Arrays.copyOf(edges, room + 1);
            values = Arrays.copyOf(values, room);
            rows = Arrays.copyOf(rows, room);
        }
        values[size] = value;
        rows[size] = row;
        edges[++size] = end;
    }

    int size() {
        return size;
    }

    /** {@code start(size())} is the end of the last. */
    long start(int period) {
        return edges[period];
    }

    long length(int period) {
        return edges[period + 1] - edges[period];
    }

    long length(Gap gap) {
        return edges[gap.to()] - edges[gap.from()];
    }

    double value(int period) {
        return values[period];
    }

    /** Whether the file has a row for this period. */
    boolean hasRow(int period) {
        return rows[period] >= 0;
    }

    /** The period's row in the sheet, or the row before it if it has none. */
    int row(int period) {
        return hasRow(period) ? rows[period] : ~rows[period];
    }

    List<Gap> gaps() {
        List<Gap> gaps = new ArrayList<>();
        int from = 0;
        for (int i = 0; i <= size; i++) {
            if (i == size || !Double.isNaN(values[i])) {
                if (from < i) {
                    gaps.add(new Gap(from, i));
                }
                from = i + 1;
            }
        }
        return gaps;
    }

    History history() {
        return new History(Arrays.copyOf(edges, size + 1), Arrays.copyOf(values, size));
    }
}
