package io.headrace.market.orders;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.market.engine.EvaluatedDecision;
import java.math.MathContext;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Orders and outages as charts, beside those for the mean scenario. */
public final class OrderCharts {
    private static final int MOST_PANELS = 25;
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("EEE HH:mm", Locale.ENGLISH);

    private final TradingProblem problem;
    private final OrderSheets sheets;
    private final OrderBook book;
    private final TimeGrid time;

    public OrderCharts(TradingProblem problem, OrderSheets sheets) {
        this.problem = problem;
        this.sheets = sheets;
        book = problem.book();
        time = book.time();
    }

    public void addTo(StepResult.Builder result, EvaluatedDecision chosen, Optional<double[]> deterministic) {
        double[] decision = chosen.decision();
        result.chart(sales(chosen, deterministic));
        if (!problem.outages().all().isEmpty()) {
            result.chart(outages("Outages", decision));
            deterministic.ifPresent(other -> result.chart(outages("Outages for the mean scenario", other)));
        }
        blocks(decision).ifPresent(result::chart);
        int stride = (time.steps() + MOST_PANELS - 1) / MOST_PANELS;
        result.chart(new Chart.Panels(
                stride == 1 ? "Order curves" : "Order curves, one step in " + stride,
                book.curves().stream()
                        .filter(curve -> curve.span().first() % stride == 0)
                        .map(curve -> curve(curve, decision, deterministic))
                        .toList()));
    }

    private Chart sales(EvaluatedDecision chosen, Optional<double[]> deterministic) {
        double[] inBlocks = new double[time.steps()];
        for (BidCurve block : book.blocks()) {
            double mean = IntStream.range(0, block.levels())
                    .mapToDouble(level -> sheets.chance(block, level) * chosen.decision()[block.variable(level)])
                    .sum();
            IntStream.rangeClosed(block.span().first(), block.span().last()).forEach(step -> inBlocks[step] += mean);
        }
        TradingProblem.Measures resources = new TradingProblem.Measures(chosen.measures());
        Series fixed = independent(chosen.decision());
        List<Trace> traces = new ArrayList<>(List.of(
                new Trace("Price-independent", "MW", Trace.Style.STACKED, fixed),
                new Trace(
                        "Price-dependent",
                        "MW",
                        Trace.Style.STACKED,
                        Series.generate(
                                time.steps(),
                                step -> Math.max(0, resources.sold(step) - fixed.at(step) - inBlocks[step])))));
        if (!book.blocks().isEmpty()) {
            traces.add(new Trace("Blocks", "MW", Trace.Style.STACKED, Series.of(inBlocks)));
        }
        deterministic.ifPresent(
                other -> traces.add(new Trace("Deterministic", "MW", Trace.Style.STEPS, independent(other))));
        traces.add(new Trace(
                "Mean price", "per MWh", Trace.Style.STEPS, Series.generate(time.steps(), sheets::meanPrice)));
        return new Chart.Lines("Expected sales by kind of order", Axis.of(time), traces);
    }

    private Series independent(double[] decision) {
        return Series.generate(
                time.steps(), step -> decision[book.curves().get(step).start()]);
    }

    private Chart.Lines curve(BidCurve curve, double[] decision, Optional<double[]> deterministic) {
        // A curve of one level is flat, and needs a second point to show as a line.
        int points = Math.max(2, curve.levels());
        Function<double[], Series> volumes =
                values -> Series.generate(points, point -> values[curve.variable(Math.min(point, curve.levels() - 1))]);
        List<Trace> traces =
                new ArrayList<>(List.of(new Trace("Stochastic", "MW", Trace.Style.MARKED, volumes.apply(decision))));
        deterministic.ifPresent(
                other -> traces.add(new Trace("Deterministic", "MW", Trace.Style.LINE, volumes.apply(other))));
        return new Chart.Lines(
                CLOCK.format(time.startOf(curve.span().first())),
                Axis.of(
                        "Price",
                        curve.levels() > 1
                                ? curve.prices()
                                : Series.of(curve.prices().at(0), curve.prices().at(0) + 1)),
                traces);
    }

    private Optional<Chart> blocks(double[] decision) {
        List<String> names = new ArrayList<>();
        List<Series> rows = new ArrayList<>();
        for (BidCurve block : book.blocks()) {
            IntStream.range(0, block.levels())
                    .filter(level -> decision[block.variable(level)] > 0)
                    .forEach(level -> {
                        names.add("from " + Numbers.rounded(block.prices().at(level), new MathContext(4)));
                        rows.add(during(block.span(), decision[block.variable(level)]));
                    });
        }
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Chart.HeatMap("Block orders, by their least mean price", Axis.of(time), names, rows, "MW"));
    }

    private Chart outages(String title, double[] decision) {
        List<MaintenanceOutages.Outage> all = problem.outages().all();
        return new Chart.HeatMap(
                title,
                Axis.of(time),
                all.stream()
                        .map(outage -> problem.river().plantName(outage.plant()))
                        .toList(),
                all.stream()
                        .map(outage -> during(
                                outage.in(decision, book.size()),
                                problem.river().capacity(outage.plant())))
                        .toList(),
                "MW out");
    }

    private Series during(StepRange span, double value) {
        return Series.generate(time.steps(), step -> span.contains(step) ? value : Double.NaN);
    }
}
