package io.headrace.market.exchange;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.FileText;
import io.headrace.api.plan.Orders;
import io.headrace.io.document.CsvTable;
import io.headrace.io.document.SourcePosition;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The rows of an {@code orders.csv}. */
final class OrderTable {
    private static final String LAYOUT = "Its columns are type, start, end, first_step, last_step, price and volume.";
    private static final String ORDER = "an order";

    private final FileText file;
    private final TimeGrid time;
    private final CsvTable table;

    OrderTable(FileText file, TimeGrid time) {
        this.file = file;
        this.time = time;
        table = new CsvTable(file.file(), file.text(), LAYOUT);
    }

    void readInto(OrderFiles orders) {
        for (String column : table.has("first_step") && !table.has("start")
                ? List.of("type", "last_step", "price", "volume")
                : List.of("type", "start", "end", "price", "volume")) {
            if (!table.has(column)) {
                throw new SourcePosition(file.file(), 1).refuse("The orders need one column '" + column + "'.", LAYOUT);
            }
        }
        Map<Orders.Period, List<OrderFiles.Point>> curves = new LinkedHashMap<>();
        for (CsvTable.Row row : table.rows()) {
            OrderFiles.Point point = new OrderFiles.Point(
                    row.number("price", ORDER),
                    row.number("volume", ORDER),
                    row.origin().location());
            switch (row.cell("type").toLowerCase(Locale.ROOT)) {
                case "curve" ->
                    curves.computeIfAbsent(period(row), key -> new ArrayList<>())
                            .add(point);
                case "block" ->
                    orders.addBlock(
                            new Orders.BlockOrder(point.price(), List.of(period(row)), Series.of(point.volume())),
                            point.location());
                default ->
                    throw row.origin()
                            .refuse(
                                    "The type of an order is '" + row.cell("type") + "'.",
                                    "It must be curve or block.");
            }
        }
        curves.forEach((period, points) ->
                orders.addCurve(period, points, points.get(0).location()));
    }

    /** The times count where there are any, since step numbers hold on one grid only. */
    private Orders.Period period(CsvTable.Row row) {
        if (!row.cell("start").isEmpty() || !table.has("first_step")) {
            Instant start = row.instant("start", ORDER, time.zone());
            Instant end = row.instant("end", ORDER, time.zone());
            if (!end.isAfter(start)) {
                throw row.origin().refuse("An order does not end after its start.", "Correct its 'end'.");
            }
            return new Orders.Period(start, end);
        }
        double first = row.number("first_step", ORDER);
        double last = row.number("last_step", ORDER);
        if (first % 1 != 0 || last % 1 != 0 || first < 1 || first > last || last > time.steps()) {
            throw row.origin()
                    .refuse(
                            "An order is for the steps %s to %s.".formatted(Numbers.brief(first), Numbers.brief(last)),
                            "Use steps from 1 to " + time.steps() + ", the earlier first.");
        }
        return Orders.Period.of(time, (int) first - 1, (int) last - 1);
    }
}
