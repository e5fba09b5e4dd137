package io.headrace.backtest.forecast;

import io.headrace.api.model.Reserve;
import io.headrace.api.model.ReserveSale;
import io.headrace.api.model.Series;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.Watercourse;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The series of a watercourse that are not known in advance, by the names that a schedule's columns have. */
final class UncertainSeries {
    private final BiFunction<String, Series, Series> change;

    private UncertainSeries(BiFunction<String, Series, Series> change) {
        this.change = change;
    }

    static List<String> names(Watercourse river) {
        List<String> names = new ArrayList<>();
        replaced(river, (name, series) -> {
            names.add(name);
            return series;
        });
        return names;
    }

    static Watercourse replaced(Watercourse river, BiFunction<String, Series, Series> change) {
        return new UncertainSeries(change).applyTo(river);
    }

    private Watercourse applyTo(Watercourse river) {
        return river.toBuilder()
                .areas(each(river.areas(), area -> area.toBuilder()
                        .price(price(area.name(), area.price()))
                        .load(of(area.name(), "load", area.load()))
                        .build()))
                .reservoirs(each(river.reservoirs(), lake -> lake.toBuilder()
                        .inflow(of(lake.name(), "inflow", lake.inflow()))
                        .build()))
                .junctions(each(river.junctions(), junction -> junction.toBuilder()
                        .inflow(of(junction.name(), "inflow", junction.inflow()))
                        .build()))
                .rivers(each(river.rivers(), reach -> reach.toBuilder()
                        .inflow(of(reach.name(), "inflow", reach.inflow()))
                        .build()))
                .pumps(each(river.pumps(), pump -> pump.toBuilder()
                        .price(price(pump.name(), pump.price()))
                        .build()))
                .thermalUnits(each(river.thermalUnits(), this::thermal))
                .lines(each(river.lines(), line -> line.toBuilder()
                        .cost(of(line.name(), "cost", line.cost()))
                        .build()))
                .reserves(each(river.reserves(), this::reserve))
                .build();
    }

    private ThermalUnit thermal(ThermalUnit unit) {
        return unit.toBuilder()
                .cost(of(unit.name(), "cost", unit.cost()))
                .maxPower(unit.renewable() ? of(unit.name(), "available", unit.maxPower()) : unit.maxPower())
                .build();
    }

    private Reserve reserve(Reserve reserve) {
        ReserveSale sale = reserve.sale();
        return sale == null
                ? reserve
                : reserve.toBuilder()
                        .sale(sale.toBuilder()
                                .price(of(reserve.name(), "price", sale.price()))
                                .build())
                        .build();
    }

    private @Nullable Series price(String object, @Nullable Series price) {
        return price == null ? null : of(object, "price", price);
    }

    private Series of(String object, String key, Series series) {
        return change.apply(object + "." + key, series);
    }

    private static <T> List<T> each(List<T> objects, UnaryOperator<T> copy) {
        return objects.stream().map(copy).toList();
    }
}
