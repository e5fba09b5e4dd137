package io.headrace.io.series;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.History;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.io.document.Faults;
import io.headrace.io.text.Literals;
import io.headrace.io.text.Stamp;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The rows of a series file in order of time, each with the period for which it holds. */
public final class Timeline {
    private final CsvTable table;
    private final List<TimedRow> rows;
    private final long[] edges;
    private final long[] heldUntil;

    private record TimedRow(Instant time, CsvTable.Row row) {}

    private Timeline(CsvTable table, List<TimedRow> rows) {
        this.table = table;
        this.rows = rows;
        if (rows.size() < 2) {
            throw table.originOf(table.header())
                    .refuse(
                            "The series has only one row, so its length is unknown.",
                            "Add the next row, or write the value as a number in the study.");
        }
        edges = new long[rows.size() + 1];
        for (int i = 0; i < rows.size(); i++) {
            edges[i] = rows.get(i).time().toEpochMilli();
            if (i > 0 && edges[i] == edges[i - 1]) {
                throw table.originOf(rows.get(i).row())
                        .refuse(
                                "This time also stands in line "
                                        + rows.get(i - 1).row().line() + ".",
                                "Remove one of the rows, or choose among them with 'where'.");
            }
        }
        int last = rows.size() - 1;
        heldUntil = Arrays.copyOf(Gaps.heldUntil(Arrays.copyOf(edges, rows.size())), rows.size());
        edges[last + 1] = edges[last] + heldUntil[last - 1] - edges[last - 1];
        heldUntil[last] = edges[last + 1];
    }

    /**
     * Orders some rows of a table by its column {@code time}, or else its first.
     *
     * @param zone the zone of stamps without an offset, if one is known
     */
    public static Timeline of(CsvTable table, List<CsvTable.Row> chosen, @Nullable ZoneId zone) {
        int timeColumn = timeColumn(table);
        List<CsvTable.Row> rows = new ArrayList<>(chosen);
        if (stamp(table, rows.get(0), timeColumn)
                .local()
                .isAfter(stamp(table, rows.get(rows.size() - 1), timeColumn).local())) {
            Collections.reverse(rows);
        }
        List<TimedRow> timed = new ArrayList<>();
        Instant previous = Instant.MIN;
        String file = table.originOf(table.header()).location().file();
        for (CsvTable.Row row : rows) {
            Stamp stamp = stamp(table, row, timeColumn);
            Location location = new Location(file, row.line());
            List<Instant> meanings = stamp.instants(zone, location);
            if (meanings.isEmpty()
                    && row.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1) {
                continue;
            }
            // In the autumn hour that comes twice, a stamp that does not move on belongs to the second pass.
            previous = meanings.isEmpty()
                    ? stamp.instant(zone, location)
                    : meanings.get(meanings.get(0).isAfter(previous) ? 0 : meanings.size() - 1);
            timed.add(new TimedRow(previous, row));
        }
        timed.sort(Comparator.comparing(TimedRow::time));
        return new Timeline(table, timed);
    }

    public static int timeColumn(CsvTable table) {
        return Math.max(0, table.header().cells().indexOf("time"));
    }

    /** The time-weighted mean of a column over each step. Gaps and faults outside the horizon do no harm. */
    public Series means(int column, double scale, TimeGrid time, Location namedAt) {
        long start = time.epochMillisOf(0);
        long end = time.epochMillisOf(time.steps());
        if (edges[0] > start || edges[rows.size()] < end) {
            throw new InvalidInputException(
                    namedAt,
                    "%s covers %s to %s, but the horizon is %s."
                            .formatted(
                                    table.file().normalize(),
                                    shown(edges[0], time),
                                    shown(edges[rows.size()], time),
                                    time),
                    "Extend the file, or move or shorten the horizon.");
        }
        Faults faults = new Faults();
        int first = rowAt(start);
        double[] values = new double[rowAt(end - 1) + 1 - first];
        for (int i = first; i < first + values.length; i++) {
            CsvTable.Row row = rows.get(i).row();
            if (heldUntil[i] < Math.min(end, edges[i + 1])) {
                faults.add(table.originOf(row)
                        .fault(
                                "After this row there is a gap from %s to %s."
                                        .formatted(shown(heldUntil[i], time), shown(edges[i + 1], time)),
                                "Add the missing rows."));
            }
            values[i - first] = scale * value(row, column, faults);
        }
        faults.throwIfAny();
        return new History(Arrays.copyOfRange(edges, first, first + values.length + 1), values).means(time);
    }

    /** A whole column, with NaN for empty cells and missing rows. */
    public History history(int column, double scale) {
        Faults faults = new Faults();
        LongStream.Builder starts = LongStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i < rows.size(); i++) {
            CsvTable.Row row = rows.get(i).row();
            starts.add(edges[i]);
            values.add(row.cells().get(column).isEmpty() ? Double.NaN : scale * value(row, column, faults));
            if (heldUntil[i] < edges[i + 1]) {
                starts.add(heldUntil[i]);
                values.add(Double.NaN);
            }
        }
        faults.throwIfAny();
        return new History(
                starts.add(edges[rows.size()]).build().toArray(), values.build().toArray());
    }

    private int rowAt(long millis) {
        int found = Arrays.binarySearch(edges, millis);
        return found >= 0 ? found : -found - 2;
    }

    private double value(CsvTable.Row row, int column, Faults faults) {
        String cell = row.cells().get(column);
        OptionalDouble number = Literals.number(cell);
        if (number.isEmpty()) {
            String heading = table.header().cells().get(column);
            faults.add(table.originOf(row)
                    .fault(
                            cell.isEmpty()
                                    ? "'" + heading + "' is empty here, which is a gap inside the horizon."
                                    : "'%s' is '%s' here, which is no usable number.".formatted(heading, cell),
                            "Write a finite number, with a decimal point."));
        }
        return number.orElse(0);
    }

    private static Stamp stamp(CsvTable table, CsvTable.Row row, int column) {
        String cell = row.cells().get(column);
        return Stamp.parse(cell)
                .orElseThrow(() -> table.originOf(row).refuse("'" + cell + "' is not a time.", Stamp.ADVICE));
    }

    private static OffsetDateTime shown(long millis, TimeGrid time) {
        return Instant.ofEpochMilli(millis).atZone(time.zone()).toOffsetDateTime();
    }
}
