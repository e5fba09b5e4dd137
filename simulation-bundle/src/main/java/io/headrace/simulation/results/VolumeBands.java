package io.headrace.simulation.results;

import io.headrace.api.model.Plant;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.result.Trace;
import io.headrace.hydraulics.results.TableBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How the reservoirs fill over time: percentiles, means, and how often each threshold is met. */
final class VolumeBands {
    private static final int[] PERCENTILES = {5, 25, 50, 75, 95};

    private final TimeGrid time;
    private final Watercourse watercourse;
    private final List<PolicyPerformance> policies;
    private final List<VolumeBand> fillings = new ArrayList<>();

    /** One reservoir under one policy, at the start and at the end of each step. */
    private record VolumeBand(String policy, Reservoir reservoir, Series mean, List<Series> percentiles) {}

    VolumeBands(TimeGrid time, Watercourse watercourse, List<PolicyPerformance> policies) {
        this.time = time;
        this.watercourse = watercourse;
        this.policies = policies;
        for (int reservoir = 0; reservoir < watercourse.reservoirs().size(); reservoir++) {
            for (PolicyPerformance policy : policies) {
                fillings.add(filling(policy, reservoir));
            }
        }
    }

    private VolumeBand filling(PolicyPerformance policy, int reservoir) {
        IntFunction<IntToDoubleFunction> volumes =
                edge -> policy.each(result -> result.volumes().get(reservoir).at(edge));
        double[] fractions = Arrays.stream(PERCENTILES)
                .mapToDouble(percent -> percent / 100.0)
                .toArray();
        List<double[]> byEdge = IntStream.rangeClosed(0, time.steps())
                .mapToObj(edge -> policy.sample().quantiles(volumes.apply(edge), fractions))
                .toList();
        return new VolumeBand(
                policy.name(),
                watercourse.reservoirs().get(reservoir),
                Series.generate(byEdge.size(), edge -> policy.sample().mean(volumes.apply(edge))),
                IntStream.range(0, fractions.length)
                        .mapToObj(index -> Series.generate(byEdge.size(), edge -> byEdge.get(edge)[index]))
                        .toList());
    }

    void addTo(StepResult.Builder result) {
        if (fillings.isEmpty()) {
            return;
        }
        String title = "Volume: the median, and the middle 50 % and 90 % of the paths";
        result.chart(
                fillings.size() == 1
                        ? band(title, fillings.get(0))
                        : new Chart.Panels(
                                title,
                                fillings.stream()
                                        .map(filling -> band(
                                                filling.reservoir.name()
                                                        + (policies.size() > 1 ? ", " + filling.policy : ""),
                                                filling))
                                        .toList()));
        for (Plant plant : watercourse.plants()) {
            if (plant.hasReleaseThreshold()) {
                result.chart(new Chart.Lines(
                        "Paths on which the threshold of " + plant.name() + " is met",
                        Axis.of(time),
                        policies.stream()
                                .map(policy -> new Trace(
                                        policy.name(),
                                        "%",
                                        Trace.Style.STEPS,
                                        Series.generate(time.steps(), step -> policy.thresholdMet(plant, step))))
                                .toList()));
            }
        }
        result.table(table());
    }

    private Chart.Lines band(String title, VolumeBand filling) {
        List<Trace> traces = new ArrayList<>();
        for (int index : new int[] {0, 4, 1, 3}) {
            traces.add(new Trace(PERCENTILES[index] + " %", "Mm3", Trace.Style.BAND, filling.percentiles.get(index)));
        }
        traces.add(new Trace("Median", "Mm3", Trace.Style.LINE, filling.percentiles.get(2)));
        watercourse.plants().stream()
                .filter(plant -> plant.from().equals(filling.reservoir.name()))
                .filter(Plant::hasReleaseThreshold)
                .map(Plant::releaseThreshold)
                .forEach(threshold -> traces.add(new Trace(
                        "Threshold",
                        "Mm3",
                        Trace.Style.LIMIT,
                        Series.generate(
                                time.steps(), step -> threshold.at(step) > 0 ? threshold.at(step) : Double.NaN))));
        return new Chart.Lines(title, Axis.of(time), traces);
    }

    private Table table() {
        record Row(VolumeBand filling, int edge) {}
        TableBuilder<Row> sheet = new TableBuilder<>(fillings.stream()
                        .flatMap(filling ->
                                IntStream.rangeClosed(0, time.steps()).mapToObj(edge -> new Row(filling, edge)))
                        .toList())
                .text("policy", row -> row.filling.policy)
                .text("reservoir", row -> row.filling.reservoir.name())
                .text("time", row -> time.stamp(row.edge))
                .number("mean", row -> row.filling.mean.at(row.edge));
        IntStream.range(0, PERCENTILES.length)
                .forEach(index -> sheet.number(
                        "p" + PERCENTILES[index],
                        row -> row.filling.percentiles.get(index).at(row.edge)));
        return sheet.table("volumes", "Mean and percentiles of the volume, in Mm3");
    }
}
