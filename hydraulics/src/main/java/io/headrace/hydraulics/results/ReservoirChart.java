package io.headrace.hydraulics.results;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.ScenarioTree;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** One reservoir through a schedule, in metres if it has levels. The axis follows the water, so limits far from it are left out. */
final class ReservoirChart {
    private final Schedule schedule;
    private final Watercourse watercourse;
    private final Reservoir reservoir;
    private final int steps;
    private final Optional<Curve> levels;
    private final List<Trace> traces = new ArrayList<>();

    ReservoirChart(Schedule schedule, Watercourse watercourse, Reservoir reservoir) {
        this.schedule = schedule;
        this.watercourse = watercourse;
        this.reservoir = reservoir;
        steps = schedule.time().steps();
        levels = Optional.ofNullable(reservoir.levels())
                .filter(curve -> curve.at(reservoir.maxVolume()) > curve.at(0)
                        && schedule.find(reservoir.name(), Quantity.LEVEL).isPresent());
    }

    /** Use an instance once. */
    Chart.Lines over(Axis axis) {
        ScenarioTree tree = schedule.tree();
        Series water = schedule.get(reservoir.name(), levels.isPresent() ? Quantity.LEVEL : Quantity.VOLUME);
        if (tree.scenarioCount() > 1) {
            for (double fraction : new double[] {0, 1, 0.1, 0.9}) {
                addWater(
                        fraction % 1 == 0 ? "All paths" : "10 to 90 %",
                        Trace.Style.BAND,
                        PathStatistics.quantile(tree, water, fraction));
            }
        }
        addWater(
                tree.scenarioCount() > 1 ? "Expected" : levels.isPresent() ? "Level" : "Volume",
                Trace.Style.LINE,
                PathStatistics.mean(tree, water));
        DoubleSummaryStatistics reach = traces.stream()
                .flatMapToDouble(trace -> trace.values().stream())
                .summaryStatistics();
        addLimit("Most", Trace.Style.LIMIT, reach, step -> shown(reservoir.maxVolume()));
        addLimit(
                "Least",
                Trace.Style.LIMIT,
                reach,
                step -> shown(
                        Math.max(reservoir.minVolume().at(step), step == steps - 1 ? reservoir.minEndVolume() : 0)));
        watercourse.plants().stream()
                .filter(plant -> plant.from().equals(reservoir.name()) && plant.hasReleaseThreshold())
                .forEach(plant -> addLimit(
                        "Threshold of " + plant.name(),
                        Trace.Style.STEPS,
                        reach,
                        step -> shown(plant.releaseThreshold().at(step))));
        return new Chart.Lines(
                "%s (%s to %s %s)"
                        .formatted(
                                reservoir.name(),
                                Numbers.brief(shown(0)),
                                Numbers.brief(shown(reservoir.maxVolume())),
                                unit()),
                axis,
                traces);
    }

    private void addWater(String name, Trace.Style style, Series atEnds) {
        traces.add(new Trace(
                name,
                unit(),
                style,
                Series.generate(steps + 1, edge -> edge == 0 ? shown(reservoir.startVolume()) : atEnds.at(edge - 1))));
    }

    private void addLimit(String name, Trace.Style style, DoubleSummaryStatistics reach, IntToDoubleFunction limit) {
        double margin = Math.max(1e-6, (reach.getMax() - reach.getMin()) / 2);
        Series near = Series.generate(steps, step -> {
            double value = limit.applyAsDouble(step);
            return value >= reach.getMin() - margin && value <= reach.getMax() + margin ? value : Double.NaN;
        });
        if (near.stream().anyMatch(Double::isFinite)) {
            traces.add(new Trace(name, unit(), style, near));
        }
    }

    private double shown(double volume) {
        return levels.map(curve -> volume > curve.lastX() && reservoir.overflow() != null
                        ? curve.extrapolatedAt(volume)
                        : curve.at(volume))
                .orElse(volume);
    }

    private String unit() {
        return (levels.isPresent() ? Quantity.LEVEL : Quantity.VOLUME).unit();
    }
}
