package io.headrace.market.orders;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.market.engine.EvaluatedDecision;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders and outages as tables. */
public final class OrderSheets {
    private final TradingProblem problem;
    private final ScenarioTree paths;
    private final OrderBook book;
    private final TimeGrid time;

    private record OrderRow(String type, BidCurve order, int level) {}

    public OrderSheets(TradingProblem problem, ScenarioTree paths) {
        this.problem = problem;
        this.paths = paths;
        book = problem.book();
        time = book.time();
    }

    public void addTo(StepResult.Builder result, EvaluatedDecision chosen, Optional<double[]> deterministic) {
        TradingProblem.Measures resources = new TradingProblem.Measures(chosen.measures());
        result.figure("market_earnings", "Market earnings", resources.earnings(), "")
                .figure("end_value", "End value", resources.endValue(), "")
                .figure("imbalance_cost", "Imbalance fees", resources.fees(), "")
                .figure("sold", "Sold", energy(resources::sold), "MWh")
                .figure("surplus", "Surplus", energy(resources::surplus), "MWh")
                .figure("shortage", "Shortage", energy(resources::shortage), "MWh")
                .table(orders(chosen.decision()).table("orders", "Orders"));
        if (!problem.outages().all().isEmpty()) {
            result.table(outages(chosen.decision()).table("outages", "Outages"));
        }
        result.table(new TableBuilder<>(IntStream.range(0, time.steps()).boxed().toList())
                .text("time", time::stamp)
                .number("price", this::meanPrice)
                .number("sold", resources::sold)
                .number("surplus", resources::surplus)
                .number("shortage", resources::shortage)
                .table("delivery", "Mean price, and mean MW sold and out of balance"));
        deterministic.ifPresent(decision -> {
            result.table(orders(decision).table("deterministic-orders", "Orders for the mean scenario"));
            if (!problem.outages().all().isEmpty()) {
                result.table(outages(decision).table("deterministic-outages", "Outages for the mean scenario"));
            }
        });
    }

    double meanPrice(int step) {
        return paths.scenarios().stream()
                .mapToDouble(path -> path.probability() * problem.prices(path).at(step))
                .sum();
    }

    /** The probability that one of a block's orders is accepted. */
    double chance(BidCurve block, int level) {
        return Math.min(
                1,
                paths.scenarios().stream()
                        .filter(path -> book.accepted(block, problem.prices(path)) > level)
                        .mapToDouble(Scenario::probability)
                        .sum());
    }

    private double energy(IntToDoubleFunction power) {
        return IntStream.range(0, time.steps())
                .mapToDouble(step -> time.hours(step) * power.applyAsDouble(step))
                .sum();
    }

    private TableBuilder<OrderRow> orders(double[] decision) {
        ToDoubleFunction<OrderRow> volume = line -> decision[line.order.variable(line.level)];
        List<OrderRow> lines = Stream.concat(
                        lines("curve", book.curves()),
                        lines("block", book.blocks()).filter(line -> volume.applyAsDouble(line) > 0))
                .toList();
        return spans(new TableBuilder<>(lines).text("type", OrderRow::type), line -> line.order.span())
                .number("price", line -> line.order.prices().at(line.level))
                .number("volume", volume)
                .number(
                        "price_independent",
                        line -> line.type.equals("curve") ? decision[line.order.start()] : Double.NaN)
                .number("chance", line -> line.type.equals("block") ? chance(line.order, line.level) : Double.NaN);
    }

    private static Stream<OrderRow> lines(String type, List<BidCurve> orders) {
        return orders.stream().flatMap(order -> IntStream.range(0, order.levels())
                .mapToObj(level -> new OrderRow(type, order, level)));
    }

    private TableBuilder<MaintenanceOutages.Outage> outages(double[] decision) {
        return spans(
                new TableBuilder<>(problem.outages().all())
                        .text("plant", outage -> problem.river().plantName(outage.plant())),
                outage -> outage.in(decision, book.size()));
    }

    private <R> TableBuilder<R> spans(TableBuilder<R> sheet, Function<R, StepRange> span) {
        return sheet.text("start", row -> time.stamp(span.apply(row).first()))
                .text("end", row -> time.stamp(span.apply(row).last() + 1))
                .number("first_step", row -> span.apply(row).first() + 1)
                .number("last_step", row -> span.apply(row).last() + 1);
    }
}
