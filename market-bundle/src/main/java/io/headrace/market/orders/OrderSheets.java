package io.headrace.market.orders;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.results.TableBuilder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders and outages as figures and tables. */
public final class OrderSheets {
    private final OrderDesk desk;
    private final MaintenanceOutages outages;
    private final ScenarioTree paths;
    private final TimeGrid time;

    private record OrderRow(String type, BidCurve order, int level) {}

    public OrderSheets(OrderDesk desk, TradingProblem problem, ScenarioTree paths) {
        this.desk = desk;
        this.paths = paths;
        outages = problem.outages();
        time = desk.river().time();
    }

    public void addTo(
            StepResult.Builder result,
            PlacedOrders chosen,
            DeliveryMeasures measures,
            Optional<PlacedOrders> deterministic) {
        result.headline("market_earnings", "Market earnings", measures.earnings(), Money.AMOUNT)
                .figure("end_value", "End value", measures.endValue(), Money.AMOUNT)
                .figure("imbalance_cost", "Imbalance fees", measures.fees(), Money.AMOUNT)
                .figure("sold", "Sold", DeliveryMeasures.energy(time, measures::sold), "MWh")
                .figure("bought", "Bought", DeliveryMeasures.energy(time, measures::bought), "MWh")
                .figure("surplus", "Surplus", DeliveryMeasures.energy(time, measures::surplus), "MWh")
                .figure("shortage", "Shortage", DeliveryMeasures.energy(time, measures::shortage), "MWh")
                .table(orders(chosen).table("orders", "Orders").as(Table.Purpose.DECISION));
        if (!outages.all().isEmpty()) {
            result.table(outages(chosen).table("outages", "Outages").as(Table.Purpose.DECISION));
        }
        result.table(new TableBuilder<>(desk.delivery().steps().boxed().toList())
                .text("time", time::stamp)
                .price("price", this::meanPrice)
                .number("sold", measures::sold)
                .number("surplus", measures::surplus)
                .number("shortage", measures::shortage)
                .number("bought", measures::bought)
                .table("delivery", "Mean price, and mean MW traded and out of balance"));
        deterministic.ifPresent(other -> {
            result.table(orders(other).table("deterministic-orders", "Orders for the mean scenario"));
            if (!outages.all().isEmpty()) {
                result.table(outages(other).table("deterministic-outages", "Outages for the mean scenario"));
            }
        });
    }

    double meanPrice(int step) {
        return paths.scenarios().stream()
                .mapToDouble(path -> path.probability() * desk.prices(path).at(step))
                .sum();
    }

    /** The probability that one of a block's orders is accepted. */
    double chance(OrderBook book, BidCurve block, int level) {
        return Math.min(
                1,
                paths.scenarios().stream()
                        .filter(path -> book.accepted(block, desk.prices(path)) > level)
                        .mapToDouble(Scenario::probability)
                        .sum());
    }

    private TableBuilder<OrderRow> orders(PlacedOrders placed) {
        double[] decision = placed.decision();
        ToDoubleFunction<OrderRow> volume = line -> decision[line.order.variable(line.level)];
        List<OrderRow> lines = Stream.concat(
                        lines("curve", placed.book().curves()),
                        lines("block", placed.book().blocks()).filter(line -> volume.applyAsDouble(line) > 0))
                .toList();
        return spans(new TableBuilder<>(lines).text("type", OrderRow::type), line -> line.order.span())
                .price("price", line -> line.order.prices().at(line.level))
                .number("volume", "MW", volume)
                .number(
                        "price_independent",
                        "MW",
                        line -> line.type.equals("curve") ? decision[line.order.start()] : Double.NaN)
                .number(
                        "chance",
                        line -> line.type.equals("block") ? chance(placed.book(), line.order, line.level) : Double.NaN);
    }

    private static Stream<OrderRow> lines(String type, List<BidCurve> orders) {
        return orders.stream().flatMap(order -> IntStream.range(0, order.levels())
                .mapToObj(level -> new OrderRow(type, order, level)));
    }

    private TableBuilder<MaintenanceOutages.Outage> outages(PlacedOrders placed) {
        return spans(
                new TableBuilder<>(outages.all())
                        .text("plant", outage -> desk.river().plantName(outage.plant()))
                        .text(
                                "unit",
                                outage -> outage.unit() == MaintenanceOutages.Outage.WHOLE_PLANT ? "" : outage.name()),
                outage -> outage.in(placed.decision(), placed.book().size()));
    }

    private <R> TableBuilder<R> spans(TableBuilder<R> sheet, Function<R, StepRange> span) {
        return sheet.text("start", row -> time.stamp(span.apply(row).first()))
                .text("end", row -> time.stamp(span.apply(row).last() + 1))
                .number("first_step", row -> span.apply(row).first() + 1)
                .number("last_step", row -> span.apply(row).last() + 1);
    }
}
