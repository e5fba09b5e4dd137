package io.headrace.io.series;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.TextFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The series files of one study, each parsed once. Not thread-safe. */
public final class SeriesFiles {
    private final ReadContext context;
    private final Map<Path, CsvTable> tables = new HashMap<>();
    private final Map<SeriesSource.Rows, Timeline> timelines = new HashMap<>();

    public SeriesFiles(ReadContext context) {
        this.context = context;
    }

    /** One column as means over a grid's steps. It need not be named if the file has no other. */
    public Series series(SeriesSource source, TimeGrid time) {
        int column = onlyColumn(source);
        return timeline(source).means(column, source.scale(), time, source.namedAt());
    }

    /** The named column, or else every one, as means over a grid's steps. */
    public List<Member> members(SeriesSource source, TimeGrid time) {
        Timeline timeline = timeline(source);
        List<String> headings = table(source).header().cells();
        List<Member> members = columns(source).stream()
                .map(column -> new Member(
                        headings.get(column), timeline.means(column, source.scale(), time, source.namedAt())))
                .toList();
        if (members.isEmpty()) {
            throw new InvalidInputException(
                    source.namedAt(),
                    source.rows().file().normalize() + " has no column of values.",
                    "Give it a column for each member.");
        }
        return members;
    }

    /** All of one column, gaps included. */
    public History history(SeriesSource source) {
        int column = onlyColumn(source);
        return timeline(source).history(column, source.scale());
    }

    private CsvTable table(SeriesSource source) {
        return tables.computeIfAbsent(
                source.rows().file(), file -> CsvTable.parse(file, TextFiles.read(file, source.namedAt(), context)));
    }

    private Timeline timeline(SeriesSource source) {
        return timelines.computeIfAbsent(
                source.rows(), rows -> Timeline.of(table(source), matching(source), rows.zone()));
    }

    private List<CsvTable.Row> matching(SeriesSource source) {
        CsvTable table = table(source);
        List<CsvTable.Row> rows = table.rows();
        for (Map.Entry<String, String> condition : source.rows().where().entrySet()) {
            int column = table.column(condition.getKey(), source.namedAt());
            List<String> present =
                    rows.stream().map(row -> row.cells().get(column)).distinct().toList();
            if (!present.contains(condition.getValue())) {
                throw new InvalidInputException(
                        source.namedAt(),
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

    private List<Integer> columns(SeriesSource source) {
        CsvTable table = table(source);
        List<String> headings = table.header().cells();
        int time = Timeline.timeColumn(table);
        return source.column()
                .map(name -> List.of(table.column(name, source.namedAt())))
                .orElseGet(() -> IntStream.range(0, headings.size())
                        .filter(column ->
                                column != time && !source.rows().where().containsKey(headings.get(column)))
                        .filter(column -> !headings.get(column).isEmpty()
                                || table.rows().stream()
                                        .anyMatch(
                                                row -> !row.cells().get(column).isEmpty()))
                        .boxed()
                        .toList());
    }

    private int onlyColumn(SeriesSource source) {
        List<Integer> columns = columns(source);
        if (columns.size() != 1) {
            throw new InvalidInputException(
                    source.namedAt(),
                    "%s has %s series, and none is named."
                            .formatted(source.rows().file().normalize(), columns.size()),
                    "Write file#column, with one of: "
                            + columns.stream()
                                    .limit(20)
                                    .map(table(source).header().cells()::get)
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        return columns.get(0);
    }
}
