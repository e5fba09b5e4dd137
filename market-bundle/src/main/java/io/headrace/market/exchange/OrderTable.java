package io.headrace.market.exchange;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.FileText;
import io.headrace.api.plan.Orders;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.Timestamp;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The rows of an {@code orders.csv}, also as a spreadsheet saves it again. */
final class OrderTable {
    private static final String LAYOUT = "Its columns are type, start, end, first_step, last_step, price and volume.";

    private final FileText file;
    private final TimeGrid time;
    private final List<CsvRecord> rows;
    private final List<String> headings;
    private final char separator;

    OrderTable(FileText file, TimeGrid time) {
        this.file = file;
        this.time = time;
        String text = file.text().replaceFirst("\\A(?i)\"?sep=.\"?(?=\\R)", "");
        separator = (char) text.strip()
                .lines()
                .findFirst()
                .orElse("")
                .chars()
                .filter(letter -> ",;\t|".indexOf(letter) >= 0)
                .findFirst()
                .orElse(',');
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(text)) {
            rows = reader.stream()
                    .filter(row -> row.getFields().stream().anyMatch(cell -> !cell.isBlank()))
                    .toList();
        } catch (IOException | CsvParseException e) {
            throw new SourcePosition(file.file(), 0)
                    .refuse("The file cannot be read as CSV: " + e.getMessage() + ".", LAYOUT);
        }
        headings = rows.isEmpty()
                ? List.of()
                : rows.get(0).getFields().stream()
                        .map(cell -> cell.strip().toLowerCase(Locale.ROOT))
                        .toList();
    }

    void readInto(OrderFiles orders) {
        for (String column : headings.contains("first_step") && !headings.contains("start")
                ? List.of("type", "last_step", "price", "volume")
                : List.of("type", "start", "end", "price", "volume")) {
            if (Collections.frequency(headings, column) != 1) {
                throw new SourcePosition(file.file(), 1).refuse("The orders need one column '" + column + "'.", LAYOUT);
            }
        }
        Map<Orders.Period, List<OrderFiles.Point>> curves = new LinkedHashMap<>();
        for (CsvRecord row : rows.subList(1, rows.size())) {
            if (row.getFields().stream().skip(headings.size()).anyMatch(cell -> !cell.isBlank())) {
                throw origin(row)
                        .refuse(
                                "The row has more cells than there are headings.",
                                "Look for a decimal comma between commas.");
            }
            OrderFiles.Point point = new OrderFiles.Point(
                    number(row, "price"), number(row, "volume"), origin(row).location());
            switch (cell(row, "type").toLowerCase(Locale.ROOT)) {
                case "curve" ->
                    curves.computeIfAbsent(period(row), key -> new ArrayList<>())
                            .add(point);
                case "block" ->
                    orders.addBlock(
                            new Orders.BlockOrder(point.price(), List.of(period(row)), Series.of(point.volume())),
                            point.location());
                default ->
                    throw origin(row)
                            .refuse(
                                    "The type of an order is '" + cell(row, "type") + "'.",
                                    "It must be curve or block.");
            }
        }
        curves.forEach((period, points) ->
                orders.addCurve(period, points, points.get(0).location()));
    }

    /** The times count where there are any, since step numbers hold on one grid only. */
    private Orders.Period period(CsvRecord row) {
        if (!cell(row, "start").isEmpty() || !headings.contains("first_step")) {
            Instant start = instant(row, "start");
            Instant end = instant(row, "end");
            if (!end.isAfter(start)) {
                throw origin(row).refuse("An order does not end after its start.", "Correct its 'end'.");
            }
            return new Orders.Period(start, end);
        }
        double first = number(row, "first_step");
        double last = number(row, "last_step");
        if (first % 1 != 0 || last % 1 != 0 || first < 1 || first > last || last > time.steps()) {
            throw origin(row)
                    .refuse(
                            "An order is for the steps %s to %s.".formatted(Numbers.brief(first), Numbers.brief(last)),
                            "Use steps from 1 to " + time.steps() + ", the earlier first.");
        }
        return Orders.Period.of(time, (int) first - 1, (int) last - 1);
    }

    private Instant instant(CsvRecord row, String column) {
        Location location = origin(row).location();
        return Timestamp.written(cell(row, column), "'" + column + "' of an order", location)
                .instant(time.zone(), location);
    }

    /** No spreadsheet groups the digits of a cell that it read as a plain number, so either mark is a decimal one. */
    private double number(CsvRecord row, String column) {
        String cell = cell(row, column);
        double value =
                Numerals.parse(cell, separator != ',' && cell.lastIndexOf(',') > cell.lastIndexOf('.') ? ',' : '.');
        if (!Double.isFinite(value) || (separator == ',' && cell.contains(",") && !cell.contains("."))) {
            throw origin(row)
                    .refuse("The %s of an order is '%s'.".formatted(column, cell), "Write a number, such as 45.5.");
        }
        return value;
    }

    private String cell(CsvRecord row, String column) {
        int index = headings.indexOf(column);
        return index < 0 || index >= row.getFieldCount()
                ? ""
                : row.getField(index).strip();
    }

    private SourcePosition origin(CsvRecord row) {
        return new SourcePosition(file.file(), (int) row.getStartingLineNumber());
    }
}
