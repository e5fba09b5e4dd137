package io.headrace.market.orders;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.TimeLabel;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.market.exchange.TickSize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Orders and outages as charts, beside those for the mean scenario. */
public final class OrderCharts {
    private static final int MOST_PANELS = 25;
    private static final int MATRIX_PRICES = 20;

    private final OrderDesk desk;
    private final MaintenanceOutages outages;
    private final OrderSheets sheets;
    private final PlacedOrders chosen;
    private final OrderBook book;
    private final TimeGrid time;
    private final List<Curve> curves;

    /** Round prices, evenly over those of the scenarios and a little beyond. */
    private final double[] window;

    public OrderCharts(
            OrderDesk desk, TradingProblem problem, OrderSheets sheets, PlacedOrders chosen, ScenarioTree paths) {
        this.desk = desk;
        this.sheets = sheets;
        this.chosen = chosen;
        outages = problem.outages();
        book = chosen.book();
        time = book.time();
        curves =
                book.curves().stream().map(curve -> curve.in(chosen.decision())).toList();
        DoubleSummaryStatistics prices = paths.scenarios().stream()
                .flatMapToDouble(path -> desk.delivery().steps().mapToDouble(desk.prices(path)::at))
                .summaryStatistics();
        double margin =
                Math.max(1, Math.max(0.15 * (prices.getMax() - prices.getMin()), 0.25 * Math.abs(prices.getAverage())));
        double width = (prices.getMax() - prices.getMin() + 2 * margin) / MATRIX_PRICES;
        double power = Math.pow(10, Math.floor(Math.log10(width)));
        TickSize tick = new TickSize(power
                * DoubleStream.of(1, 2, 5, 10)
                        .filter(factor -> factor * power >= width)
                        .findFirst()
                        .orElse(10));
        window = DoubleStream.iterate(
                        tick.below(prices.getMin() - margin),
                        price -> price <= tick.above(prices.getMax() + margin),
                        price -> tick.nearest(price + tick.size()))
                .map(desk.rules()::allowed)
                .distinct()
                .toArray();
    }

    /** The steps of the delivery as an axis. */
    static Axis axis(TimeGrid time, StepRange delivery) {
        Axis whole = Axis.of(time);
        return new Axis(
                whole.label(),
                Series.generate(delivery.length() + 1, edge -> whole.values().at(delivery.first() + edge)),
                whole.zone());
    }

    static Series over(StepRange delivery, IntToDoubleFunction values) {
        return Series.of(delivery.steps().mapToDouble(values).toArray());
    }

    public void addTo(StepResult.Builder result, DeliveryMeasures measures, Optional<PlacedOrders> deterministic) {
        result.chart(sales(measures, deterministic));
        if (!outages.all().isEmpty()) {
            result.chart(outages("Outages", chosen));
            deterministic.ifPresent(other -> result.chart(outages("Outages for the mean scenario", other)));
        }
        addMatrix(result);
        blocks().ifPresent(result::chart);
        Map<String, Curve> byStep = new LinkedHashMap<>();
        IntStream.range(0, curves.size()).forEach(index -> byStep.put(label(index), curves.get(index)));
        result.chart(new Chart.Lookup(
                "What the curves sell at any price, with purchases below 0",
                "Price",
                Money.PER_MWH,
                window[window.length / 2],
                byStep,
                "MW"));
        int stride = (curves.size() + MOST_PANELS - 1) / MOST_PANELS;
        result.chart(new Chart.Panels(
                stride == 1 ? "Order curves" : "Order curves, one step in " + stride,
                IntStream.range(0, curves.size())
                        .filter(index -> index % stride == 0)
                        .mapToObj(index -> curve(index, deterministic))
                        .toList()));
    }

    private void addMatrix(StepResult.Builder result) {
        double[] prices = DoubleStream.concat(
                        Arrays.stream(window),
                        DoubleStream.of(desk.rules().priceFloor(), desk.rules().priceCap()))
                .sorted()
                .distinct()
                .toArray();
        TableBuilder<Integer> table = new TableBuilder<>(
                        IntStream.range(0, curves.size()).boxed().toList())
                .text("time", index -> time.stamp(book.delivery().first() + index));
        Arrays.stream(prices)
                .forEach(price -> table.number(
                        "at_" + Numbers.brief(price), index -> curves.get(index).at(price)));
        List<Double> falling =
                Arrays.stream(prices).boxed().sorted(Comparator.reverseOrder()).toList();
        result.table(table.table("bid-matrix", "Bid matrix: the curves' MW at some prices"))
                .chart(new Chart.HeatMap(
                        "Bid matrix: MW at each price, with purchases below 0",
                        axis(time, book.delivery()),
                        falling.stream().map(Numbers::brief).toList(),
                        falling.stream()
                                .map(price -> Series.generate(curves.size(), index -> curves.get(index)
                                        .at(price)))
                                .toList(),
                        "MW"));
    }

    private Chart sales(DeliveryMeasures measures, Optional<PlacedOrders> deterministic) {
        double[] inBlocks = new double[time.steps()];
        for (BidCurve block : book.blocks()) {
            double mean = IntStream.range(0, block.levels())
                    .mapToDouble(level -> sheets.chance(book, block, level) * chosen.decision()[block.variable(level)])
                    .sum();
            block.span().steps().forEach(step -> inBlocks[step] += mean);
        }
        StepRange delivery = book.delivery();
        List<Trace> traces = new ArrayList<>(List.of(new Trace(
                "Sold by the curves",
                "MW",
                Trace.Style.STACKED,
                over(delivery, step -> Math.max(0, measures.sold(step) - inBlocks[step])))));
        if (!book.blocks().isEmpty()) {
            traces.add(new Trace(
                    "Blocks",
                    "MW",
                    Trace.Style.STACKED,
                    over(delivery, step -> Math.min(inBlocks[step], measures.sold(step)))));
        }
        if (delivery.steps().anyMatch(step -> measures.bought(step) > 0)) {
            traces.add(
                    new Trace("Bought", "MW", Trace.Style.STACKED, over(delivery, step -> 0 - measures.bought(step))));
        }
        deterministic.ifPresent(other -> traces.add(new Trace(
                "Deterministic", "MW", Trace.Style.STEPS, Series.generate(curves.size(), index -> other.decision()[
                        other.book().curves().get(index).start()]))));
        traces.add(new Trace("Mean price", "per MWh", Trace.Style.STEPS, over(delivery, sheets::meanPrice)));
        return new Chart.Lines("Expected trade", axis(time, delivery), traces);
    }

    /** All panels span the same prices, and the two limits give them the same volumes. */
    private Chart.Lines curve(int index, Optional<PlacedOrders> deterministic) {
        Curve curve = curves.get(index);
        double low = window[0];
        double high = Math.max(low + 1, window[window.length - 1]);
        Series prices = Series.of(DoubleStream.concat(
                        curve.x().stream().filter(price -> price > low && price < high), DoubleStream.of(low, high))
                .sorted()
                .toArray());
        DoubleFunction<Series> flat = volume -> Series.generate(prices.size(), point -> volume);
        List<Trace> traces = new ArrayList<>(List.of(new Trace(
                "Order", "MW", Trace.Style.LINE, Series.generate(prices.size(), point -> curve.at(prices.at(point))))));
        deterministic.ifPresent(other -> traces.add(new Trace(
                "Deterministic",
                "MW",
                Trace.Style.LINE,
                flat.apply(other.decision()[other.book().curves().get(index).start()]))));
        traces.add(new Trace(
                "Day's most",
                "MW",
                Trace.Style.LIMIT,
                flat.apply(curves.stream()
                        .mapToDouble(each -> each.at(each.lastX()))
                        .max()
                        .orElseThrow())));
        traces.add(new Trace(
                "Day's least",
                "MW",
                Trace.Style.LIMIT,
                flat.apply(curves.stream()
                        .mapToDouble(each -> each.y().at(0))
                        .min()
                        .orElseThrow())));
        return new Chart.Lines(label(index), Axis.of("Price", prices), traces);
    }

    private String label(int curve) {
        return TimeLabel.brief(time.startOf(book.delivery().first() + curve));
    }

    private Optional<Chart> blocks() {
        List<String> names = new ArrayList<>();
        List<Series> rows = new ArrayList<>();
        for (BidCurve block : book.blocks()) {
            IntStream.range(0, block.levels())
                    .filter(level -> chosen.decision()[block.variable(level)] > 0)
                    .forEach(level -> {
                        names.add("from " + Numbers.brief(block.prices().at(level)));
                        rows.add(during(block.span(), chosen.decision()[block.variable(level)]));
                    });
        }
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Chart.HeatMap("Block orders, by their least mean price", Axis.of(time), names, rows, "MW"));
    }

    private Chart outages(String title, PlacedOrders placed) {
        return new Chart.HeatMap(
                title,
                Axis.of(time),
                outages.all().stream().map(MaintenanceOutages.Outage::name).toList(),
                outages.all().stream()
                        .map(outage -> during(
                                outage.in(placed.decision(), placed.book().size()),
                                outage.unit() == MaintenanceOutages.Outage.WHOLE_PLANT
                                        ? desk.river().capacity(outage.plant())
                                        : desk.river().capacity(outage.plant(), outage.unit())))
                        .toList(),
                "MW out");
    }

    private Series during(StepRange span, double value) {
        return Series.generate(time.steps(), step -> span.contains(step) ? value : Double.NaN);
    }
}
