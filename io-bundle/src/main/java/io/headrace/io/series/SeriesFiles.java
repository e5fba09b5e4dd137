package io.headrace.io.series;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.TextFiles;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The series files of one study, each parsed once. Not thread-safe. */
public final class SeriesFiles {
    private final ReadContext context;
    private final Map<Path, CsvTable> tables = new HashMap<>();
    private final Map<Rows, Timeline> timelines = new HashMap<>();

    /**
     * Which rows of which file.
     *
     * @param where the text that each of some columns must hold
     * @param zone the zone of stamps without an offset, if one is known
     */
    public record Rows(
            Path file, Map<String, String> where, @Nullable ZoneId zone) {}

    public SeriesFiles(ReadContext context) {
        this.context = context;
    }

    /** One column as means over a grid's steps. It need not be named if the file has no other. */
    public Series series(Rows rows, Optional<String> column, TimeGrid time, Location namedAt) {
        CsvTable table = table(rows.file(), namedAt);
        int index = column.map(name -> table.column(name, namedAt)).orElseGet(() -> onlyColumn(table, rows, namedAt));
        return timeline(rows, namedAt).means(index, time, namedAt);
    }

    private CsvTable table(Path file, Location namedAt) {
        return tables.computeIfAbsent(file, key -> CsvTable.parse(file, TextFiles.read(file, namedAt, context)));
    }

    private Timeline timeline(Rows rows, Location namedAt) {
        CsvTable table = table(rows.file(), namedAt);
        return timelines.computeIfAbsent(
                rows, key -> Timeline.of(table, matching(table, rows.where(), namedAt), rows.zone()));
    }

    private static List<CsvTable.Row> matching(CsvTable table, Map<String, String> where, Location namedAt) {
        List<CsvTable.Row> rows = table.rows();
        for (Map.Entry<String, String> condition : where.entrySet()) {
            int column = table.column(condition.getKey(), namedAt);
            List<String> present =
                    rows.stream().map(row -> row.cells().get(column)).distinct().toList();
            if (!present.contains(condition.getValue())) {
                throw new InvalidInputException(
                        namedAt,
                        "No row of %s has '%s' under '%s'."
                                .formatted(table.file().normalize(), condition.getValue(), condition.getKey()),
                        Suggestions.forUnknown(condition.getValue(), present));
            }
            rows = rows.stream()
                    .filter(row -> row.cells().get(column).equals(condition.getValue()))
                    .toList();
        }
        return rows;
    }

    private static List<Integer> valueColumns(CsvTable table, Rows rows) {
        List<String> headings = table.header().cells();
        return IntStream.range(0, headings.size())
                .filter(column ->
                        column != Timeline.timeColumn(table) && !rows.where().containsKey(headings.get(column)))
                .filter(column -> !headings.get(column).isEmpty()
                        || table.rows().stream()
                                .anyMatch(row -> !row.cells().get(column).isEmpty()))
                .boxed()
                .toList();
    }

    private static int onlyColumn(CsvTable table, Rows rows, Location namedAt) {
        List<Integer> columns = valueColumns(table, rows);
        if (columns.size() != 1) {
            throw new InvalidInputException(
                    namedAt,
                    "%s has %s series, and none is named."
                            .formatted(table.file().normalize(), columns.size()),
                    "Write file#column, with one of: "
                            + columns.stream().map(table.header().cells()::get).collect(Collectors.joining(", "))
                            + ".");
        }
        return columns.get(0);
    }
}
