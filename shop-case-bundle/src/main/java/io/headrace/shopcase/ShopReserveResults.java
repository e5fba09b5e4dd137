package io.headrace.shopcase;

import io.headrace.api.model.Reserve;
import io.headrace.api.model.Series;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Column;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Each unit's MW of each reserve product, and its droop, from a plan's table {@code unit-reserves}. */
final class ShopReserveResults {
    private final Map<Place, double[][]> values = new LinkedHashMap<>();

    /** One attribute of one object. */
    record Place(String type, String name, String attribute) {}

    /** The table has its rows path by path, and within a path step by step. */
    ShopReserveResults(Watercourse watercourse, StepResult result, int steps, int paths) {
        Map<String, Reserve> reserves =
                watercourse.reserves().stream().collect(Collectors.toMap(Reserve::name, Function.identity()));
        List<String> pumps = watercourse.plants().stream()
                .flatMap(plant -> plant.units().stream())
                .filter(Unit::pump)
                .map(Unit::name)
                .toList();
        for (Table table : result.tables()) {
            if (!table.name().equals("unit-reserves")) {
                continue;
            }
            List<String> units = column(table, "unit", Column.Textual.class).values();
            List<String> names = column(table, "reserve", Column.Textual.class).values();
            Series held = column(table, "held", Column.Numeric.class).values();
            Series droops = column(table, "droop", Column.Numeric.class).values();
            for (int row = 0; row < table.rows(); row++) {
                int moment = row / (table.rows() / (steps * paths));
                String unit = units.get(row);
                Function<String, double[]> series = attribute -> values.computeIfAbsent(
                                new Place(pumps.contains(unit) ? "pump" : "generator", unit, attribute),
                                key -> new double[paths][steps])[moment / steps];
                for (String product : products(Objects.requireNonNull(reserves.get(names.get(row))))) {
                    series.apply(product + "_delivery")[moment % steps] += Math.rint(1e6 * held.at(row)) / 1e6;
                }
                if (!Double.isNaN(droops.at(row))) {
                    series.apply("droop_result")[moment % steps] = droops.at(row);
                }
            }
        }
    }

    private static <C extends Column> C column(Table table, String name, Class<C> kind) {
        return kind.cast(table.columns().stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow());
    }

    /** SHOP's names for what a reserve holds. */
    static List<String> products(Reserve reserve) {
        return ReserveProduct.ALL.stream()
                .filter(product -> product.kind() == reserve.kind() && reserve.takesRoom(product.up()))
                .map(ReserveProduct::key)
                .toList();
    }

    /** By path and step. */
    Map<Place, double[][]> values() {
        return values;
    }
}
