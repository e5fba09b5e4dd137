package io.headrace.backtest.results;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.result.Trace;
import io.headrace.backtest.period.Window;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.results.TableBuilder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Where and when the strategies part from the first. */
record Differences(List<Window> windows, List<Earnings> strategies) {
    private static final int DECISIVE = 5;
    private static final int MOST_LEVEL_CHARTS = 12;

    void addTo(StepResult.Builder result) {
        Earnings first = strategies.get(0);
        List<Earnings> others = strategies.subList(1, strategies.size());
        TableBuilder<Window> days = new TableBuilder<>(windows).text("time", Window::stamp);
        for (Earnings own : strategies) {
            days.money(own.name() + ".cash", window -> own.cash()[window.index()])
                    .money(own.name() + ".stored", window -> own.stored()[window.index()]);
        }
        others.forEach(own -> days.money(own.name() + ".gain", window -> own.gainOver(first, window.index())));
        if (!others.isEmpty()) {
            Table decisive = decisive(first, others);
            result.table(decisive)
                    .chart(new Chart.Lines(
                            "Gain over '" + first.name() + "' so far, in cash and stored water",
                            edges(),
                            strategies.stream()
                                    .map(own ->
                                            new Trace(own.name(), "money", Trace.Style.LINE, cumulative(own, first)))
                                    .toList()))
                    .chart(new Chart.Tabular(decisive));
        }
        result.table(days.table("days", "Each plan's money"));
        PlanningProblem network = first.outcome().network();
        List<Chart.Lines> levels = IntStream.range(0, network.reservoirs())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        lake -> -network.reservoir(lake).maxVolume()))
                .limit(MOST_LEVEL_CHARTS)
                .sorted()
                .map(lake -> levels(network, lake))
                .toList();
        if (!levels.isEmpty()) {
            result.chart(new Chart.Panels(
                    levels.size() < network.reservoirs() ? "The largest reservoirs" : "Reservoirs", levels));
        }
    }

    private Axis edges() {
        TimeGrid time = strategies.get(0).outcome().network().time();
        List<Instant> edges =
                new ArrayList<>(windows.stream().map(Window::start).toList());
        edges.add(time.end().toInstant());
        return Axis.ofTimes(edges, time.zone());
    }

    private Series cumulative(Earnings own, Earnings first) {
        double[] sums = new double[windows.size() + 1];
        windows.forEach(
                window -> sums[window.index() + 1] = sums[window.index()] + own.gainOver(first, window.index()));
        return Series.of(sums);
    }

    private Table decisive(Earnings first, List<Earnings> others) {
        record Day(Earnings strategy, Window window, double gain) {}
        PlanningProblem network = first.outcome().network();
        int market = IntStream.range(0, network.watercourse().areas().size())
                .filter(network.forecast()::trades)
                .findFirst()
                .orElse(-1);
        Function<Day, DoubleStream> prices = day -> IntStream.range(day.window.first(), day.window.until())
                .mapToDouble(
                        step -> market < 0 ? Double.NaN : network.forecast().price(market, step));
        return new TableBuilder<>(others.stream()
                        .flatMap(own -> windows.stream()
                                .map(window -> new Day(own, window, own.gainOver(first, window.index())))
                                .sorted(Comparator.comparingDouble(day -> -Math.abs(day.gain)))
                                .limit(DECISIVE))
                        .toList())
                .text("strategy", day -> day.strategy.name())
                .text("time", day -> day.window.stamp())
                .money("gain", Day::gain)
                .price("lowest_price", day -> prices.apply(day).min().orElseThrow())
                .price("highest_price", day -> prices.apply(day).max().orElseThrow())
                .table("decisive-days", "The days that made the most difference");
    }

    /** Over a long period, only where a plan ends. */
    private Chart.Lines levels(PlanningProblem network, int lake) {
        boolean everyStep = network.nodes() <= 1000;
        Axis axis = everyStep ? Axis.of(network.time()) : edges();
        Optional<Curve> levels = network.basins().levels(lake);
        return new Chart.Lines(
                network.reservoir(lake).name(),
                axis,
                strategies.stream()
                        .map(own -> new Trace(
                                own.name(),
                                levels.isPresent() ? "m" : "Mm3",
                                Trace.Style.LINE,
                                Series.generate(axis.values().size(), edge -> {
                                    double volume = edge == 0
                                            ? network.reservoir(lake).startVolume()
                                            : own.outcome()
                                                    .volumes()[lake][
                                                    (everyStep
                                                                    ? edge
                                                                    : windows.get(edge - 1)
                                                                            .until())
                                                            - 1];
                                    return levels.map(curve -> curve.at(volume)).orElse(volume);
                                })))
                        .toList());
    }
}
