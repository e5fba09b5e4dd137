package io.headrace.backtest.forecast;

import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Area;
import io.headrace.api.model.History;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.FileText;
import io.headrace.io.document.CsvTable;
import io.headrace.io.document.SourcePosition;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Forecasts as they were issued. */
final class ForecastArchive {
    private static final String ISSUED = "issued";
    private static final String TIME = "time";
    private static final String LAYOUT =
            "Give it the columns 'issued' and 'time', and one for each series, such as 'price' and 'Upper.inflow'.";

    /** By the series' name in lower case, and the time of issue. */
    private final Map<String, NavigableMap<Instant, History>> forecasts = new HashMap<>();

    ForecastArchive(FileText file, TimeGrid period, Watercourse river) {
        CsvTable table = new CsvTable(file.file(), file.text(), LAYOUT);
        SourcePosition headings = new SourcePosition(file.file(), 1);
        List<String> columns = table.headings().stream()
                .filter(heading -> !List.of(ISSUED, TIME, "").contains(heading))
                .toList();
        if (!table.has(ISSUED)
                || !table.has(TIME)
                || columns.isEmpty()
                || table.rows().isEmpty()) {
            throw headings.refuse("The file is no archive of forecasts.", LAYOUT);
        }
        Map<Instant, NavigableMap<Instant, CsvTable.Row>> issues = new TreeMap<>();
        for (CsvTable.Row row : table.rows()) {
            Instant issued = row.instant(ISSUED, "a forecast", period.zone());
            if (issues.computeIfAbsent(issued, key -> new TreeMap<>())
                            .put(row.instant(TIME, "a forecast", period.zone()), row)
                    != null) {
                throw row.origin()
                        .refuse(
                                "The forecast of %s has two rows for %s.".formatted(row.cell(ISSUED), row.cell(TIME)),
                                "Keep one, or give the times their offsets.");
            }
        }
        for (String column : columns) {
            NavigableMap<Instant, History> byIssue = new TreeMap<>();
            if (forecasts.put(seriesOf(column, river, headings), byIssue) != null) {
                throw headings.refuse("The archive has two columns for '" + column + "'.", "Keep one of them.");
            }
            issues.forEach((issued, rows) -> history(column, rows).ifPresent(values -> byIssue.put(issued, values)));
        }
    }

    private static String seriesOf(String column, Watercourse river, SourcePosition headings) {
        List<String> markets = river.areas().stream()
                .filter(area -> area.price() != null)
                .map(Area::name)
                .toList();
        String name = column.equals("price") && markets.size() == 1 ? key(markets.get(0) + ".price") : column;
        List<String> known = UncertainSeries.names(river);
        if (known.stream().map(ForecastArchive::key).noneMatch(name::equals)) {
            throw headings.refuse(
                    "The archive has the column '" + column + "', and the study has no such series.",
                    Suggestions.forUnknown(column, known));
        }
        return name;
    }

    /** A value holds until the column's next one, and the last for as long as the one before it. */
    private static Optional<History> history(String column, NavigableMap<Instant, CsvTable.Row> rows) {
        List<Map.Entry<Instant, CsvTable.Row>> filled = rows.entrySet().stream()
                .filter(row -> !row.getValue().cell(column).isEmpty())
                .toList();
        int count = filled.size();
        if (count == 0) {
            return Optional.empty();
        }
        if (count == 1) {
            CsvTable.Row row = filled.get(0).getValue();
            throw row.origin()
                    .refuse(
                            "The forecast of %s has one value of '%s', which does not show how long it holds."
                                    .formatted(row.cell(ISSUED), column),
                            "Give at least two.");
        }
        long[] edges = new long[count + 1];
        Arrays.setAll(
                edges,
                edge -> edge < count
                        ? filled.get(edge).getKey().toEpochMilli()
                        : 2 * edges[count - 1] - edges[count - 2]);
        return Optional.of(new History(
                edges,
                filled.stream()
                        .mapToDouble(row -> row.getValue().number(column, "a forecast"))
                        .toArray()));
    }

    private static String key(String series) {
        return series.toLowerCase(Locale.ROOT);
    }

    boolean has(String series) {
        return forecasts.containsKey(key(series));
    }

    /** One step's value in the newest forecast that had been issued by some moment and covers the step, or NaN. */
    double at(String series, Instant now, TimeGrid time, int step) {
        Instant from = time.startOf(step).toInstant();
        Instant until = time.startOf(step + 1).toInstant();
        for (History issue : forecasts
                .getOrDefault(key(series), Collections.emptyNavigableMap())
                .headMap(now, true)
                .descendingMap()
                .values()) {
            double mean = issue.mean(from, until);
            if (!Double.isNaN(mean)) {
                return mean;
            }
        }
        return Double.NaN;
    }
}
