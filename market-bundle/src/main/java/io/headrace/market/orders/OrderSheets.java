package io.headrace.market.orders;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.results.Sheet;
import io.headrace.market.engine.Valuation;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders and outages as tables. */
public final class OrderSheets {
    private final Trading problem;
    private final ScenarioTree paths;
    private final OrderBook book;
    private final TimeGrid time;

    private record Line(String type, Order order, int level) {}

    public OrderSheets(Trading problem, ScenarioTree paths) {
        this.problem = problem;
        this.paths = paths;
        book = problem.book();
        time = book.time();
    }

    public void addTo(StepResult.Builder result, Valuation chosen, Optional<double[]> deterministic) {
        Trading.Measures means = new Trading.Measures(chosen.measures());
        result.figure("market_earnings", "Market earnings", means.earnings(), "")
                .figure("end_value", "End value", means.endValue(), "")
                .figure("imbalance_cost", "Imbalance fees", means.fees(), "")
                .figure("sold", "Sold", energy(means::sold), "MWh")
                .figure("surplus", "Surplus", energy(means::surplus), "MWh")
                .figure("shortage", "Shortage", energy(means::shortage), "MWh")
                .table(orders(chosen.decision()).table("orders", "Orders"));
        if (!problem.outages().all().isEmpty()) {
            result.table(outages(chosen.decision()).table("outages", "Outages"));
        }
        result.table(new Sheet<>(IntStream.range(0, time.steps()).boxed().toList())
                .text("time", time::stamp)
                .number("price", this::meanPrice)
                .number("sold", means::sold)
                .number("surplus", means::surplus)
                .number("shortage", means::shortage)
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
    double chance(Order block, int level) {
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

    private Sheet<Line> orders(double[] decision) {
        ToDoubleFunction<Line> volume = line -> decision[line.order.variable(line.level)];
        List<Line> lines = Stream.concat(
                        lines("curve", book.curves()),
                        lines("block", book.blocks()).filter(line -> volume.applyAsDouble(line) > 0))
                .toList();
        return spans(new Sheet<>(lines).text("type", Line::type), line -> line.order.span())
                .number("price", line -> line.order.prices().at(line.level))
                .number("volume", volume)
                .number(
                        "price_independent",
                        line -> line.type.equals("curve") ? decision[line.order.start()] : Double.NaN)
                .number("chance", line -> line.type.equals("block") ? chance(line.order, line.level) : Double.NaN);
    }

    private static Stream<Line> lines(String type, List<Order> orders) {
        return orders.stream()
                .flatMap(order -> IntStream.range(0, order.levels()).mapToObj(level -> new Line(type, order, level)));
    }

    private Sheet<Outages.Outage> outages(double[] decision) {
        return spans(
                new Sheet<>(problem.outages().all())
                        .text("plant", outage -> problem.river().plantName(outage.plant())),
                outage -> outage.in(decision, book.size()));
    }

    private <R> Sheet<R> spans(Sheet<R> sheet, Function<R, Span> span) {
        return sheet.text("start", row -> time.stamp(span.apply(row).first()))
                .text("end", row -> time.stamp(span.apply(row).last() + 1))
                .number("first_step", row -> span.apply(row).first() + 1)
                .number("last_step", row -> span.apply(row).last() + 1);
    }
}
