package io.headrace.market.regulation;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.results.TableBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Regulation curves as figures, a table and charts. */
public final class RegulationSheets {
    private static final int MOST_PANELS = 24;

    private final RegulationCurves curves;
    private final PlanningProblem network;
    private final TimeGrid time;

    /** Takes the MW from the plan to the rung's far end. */
    private record Row(int step, int plant, boolean up, double total, RegulationCurves.Rung rung) {}

    public RegulationSheets(RegulationCurves curves) {
        this.curves = curves;
        network = curves.plan().network();
        time = network.time();
    }

    public void addTo(StepResult.Builder result) {
        List<Row> rows = new ArrayList<>();
        for (int step = 0; step < curves.steps(); step++) {
            for (int plant = 0; plant < network.plants(); plant++) {
                for (boolean up : new boolean[] {true, false}) {
                    double total = 0;
                    for (RegulationCurves.Rung rung : curves.rungs(plant, step, up)) {
                        total += rung.power();
                        rows.add(new Row(step, plant, up, total, rung));
                    }
                }
            }
        }
        double hours = Math.max(time.hours(0), time.hoursBefore(curves.steps()));
        ToDoubleFunction<Boolean> mean = up -> rows.stream()
                        .filter(row -> row.up == up)
                        .mapToDouble(row -> row.rung.power() * time.hours(row.step))
                        .sum()
                / hours;
        result.figure("up", "Mean room to go up", mean.applyAsDouble(true), "MW")
                .figure("down", "Mean room to go down", mean.applyAsDouble(false), "MW")
                .table(new TableBuilder<>(rows)
                        .text("time", row -> time.stamp(row.step))
                        .text("plant", row -> network.plant(row.plant).name())
                        .number("planned", row -> curves.plan().powers()[row.plant][row.step])
                        .text("direction", row -> row.up ? "up" : "down")
                        .number("power", row -> row.rung.power())
                        .number("total", Row::total)
                        .price("price", row -> row.rung.price())
                        .text("divisible", row -> row.rung.divisible() ? "yes" : "no")
                        .table("regulation", "What a MWh more costs, and what a MWh less saves"));
        if (curves.steps() > 0 && network.plants() > 0) {
            result.chart(new Chart.Panels("Room to regulate", panels(this::room)))
                    .chart(new Chart.Panels("Price of the first MW up and down", panels(this::firstPrices)))
                    .chart(new Chart.Panels("Regulation curves from " + time.stamp(0), panels(this::firstCurve)));
        }
    }

    private List<Chart.Lines> panels(IntFunction<Chart.Lines> panel) {
        return IntStream.range(0, Math.min(MOST_PANELS, network.plants()))
                .mapToObj(panel)
                .toList();
    }

    private Series overSteps(IntToDoubleFunction value) {
        return Series.generate(time.steps(), step -> step < curves.steps() ? value.applyAsDouble(step) : Double.NaN);
    }

    private Chart.Lines room(int plant) {
        double[] planned = curves.plan().powers()[plant];
        Function<Boolean, Series> reach = up -> overSteps(step -> planned[step]
                + (up ? 1 : -1)
                        * curves.rungs(plant, step, up).stream()
                                .mapToDouble(RegulationCurves.Rung::power)
                                .sum());
        return new Chart.Lines(
                network.plant(plant).name(),
                Axis.of(time),
                List.of(
                        new Trace("Planned", "MW", Trace.Style.STEPS, Series.of(planned)),
                        new Trace("Most", "MW", Trace.Style.STEPS, reach.apply(true)),
                        new Trace("Least", "MW", Trace.Style.STEPS, reach.apply(false))));
    }

    private Chart.Lines firstPrices(int plant) {
        Function<Boolean, Series> first = up -> overSteps(step -> curves.rungs(plant, step, up).stream()
                .mapToDouble(RegulationCurves.Rung::price)
                .findFirst()
                .orElse(Double.NaN));
        return new Chart.Lines(
                network.plant(plant).name(),
                Axis.of(time),
                List.of(
                        new Trace("Up costs", "per MWh", Trace.Style.STEPS, first.apply(true)),
                        new Trace("Down saves", "per MWh", Trace.Style.STEPS, first.apply(false))));
    }

    private Chart.Lines firstCurve(int plant) {
        List<RegulationCurves.Rung> rungs = new ArrayList<>(curves.rungs(plant, 0, false));
        Collections.reverse(rungs);
        int down = rungs.size();
        double[] edges = new double[down + curves.rungs(plant, 0, true).size() + 1];
        edges[0] = curves.plan().powers()[plant][0]
                - rungs.stream().mapToDouble(RegulationCurves.Rung::power).sum();
        rungs.addAll(curves.rungs(plant, 0, true));
        IntStream.range(0, rungs.size())
                .forEach(index ->
                        edges[index + 1] = edges[index] + rungs.get(index).power());
        Function<Boolean, Series> side = up -> Series.generate(
                Math.max(1, rungs.size()),
                index -> index < rungs.size() && (index >= down) == up
                        ? rungs.get(index).price()
                        : Double.NaN);
        return new Chart.Lines(
                network.plant(plant).name(),
                Axis.of("MW", rungs.isEmpty() ? Series.of(edges[0], edges[0] + 1) : Series.of(edges)),
                List.of(
                        new Trace("Up costs", "per MWh", Trace.Style.STEPS, side.apply(true)),
                        new Trace("Down saves", "per MWh", Trace.Style.STEPS, side.apply(false))));
    }
}
