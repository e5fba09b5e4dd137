package io.headrace.hydraulics.results;

import io.headrace.api.model.Gate;
import io.headrace.api.model.Junction;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.River;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.MeanCvar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pictures of a schedule. On a tree they show the mean over its paths, and how volumes spread around it. */
public final class ScheduleCharts {
    private final Schedule schedule;
    private final Watercourse watercourse;
    private final TimeGrid time;
    private final Axis axis;

    public ScheduleCharts(Schedule schedule, Watercourse watercourse) {
        this.schedule = schedule;
        this.watercourse = watercourse;
        time = schedule.time();
        axis = Axis.of(time);
    }

    /** Production against price, unit commitment, reservoirs, other flows and water values, as far as there are any. */
    public List<Chart> all() {
        return Stream.of(
                        production(),
                        imbalance(),
                        commitment(),
                        reservoirs(),
                        spillProbability(),
                        releases(),
                        tunnels(),
                        pressures(),
                        reserves(),
                        waterValues())
                .flatMap(Optional::stream)
                .toList();
    }

    public Optional<Chart> production() {
        List<Trace> traces = new ArrayList<>();
        watercourse
                .plants()
                .forEach(plant -> traces.add(trace(plant.name(), plant.name(), Quantity.POWER, Trace.Style.STACKED)));
        watercourse
                .thermalUnits()
                .forEach(unit -> traces.add(trace(unit.name(), unit.name(), Quantity.GENERATION, Trace.Style.STACKED)));
        for (String pump : Stream.concat(
                        watercourse.pumps().stream().map(Pump::name),
                        watercourse.plants().stream()
                                .filter(plant -> plant.units().stream().anyMatch(Unit::pump))
                                .map(Plant::name))
                .toList()) {
            Series taken = mean(schedule.get(pump, Quantity.CONSUMPTION));
            traces.add(new Trace(
                    pump + " (pumping)",
                    Quantity.POWER.unit(),
                    Trace.Style.STACKED,
                    Series.generate(taken.size(), step -> 0 - taken.at(step))));
        }
        for (Quantity quantity : List.of(Quantity.LOAD, Quantity.POSITION, Quantity.PRICE)) {
            String label = quantity == Quantity.LOAD ? "Load" : quantity == Quantity.PRICE ? "Price" : "Position";
            watercourse.areas().stream()
                    .filter(area -> schedule.find(area.name(), quantity).isPresent())
                    .forEach(area -> traces.add(trace(
                            watercourse.areas().size() > 1 ? label + " in " + area.name() : label,
                            area.name(),
                            quantity,
                            quantity == Quantity.PRICE ? Trace.Style.STEPS : Trace.Style.LIMIT)));
        }
        return lines("Production and price", traces);
    }

    public Optional<Chart> commitment() {
        List<String> units = watercourse.plants().stream()
                .flatMap(plant -> plant.units().stream())
                .map(Unit::name)
                .toList();
        List<Series> powers = units.stream()
                .map(unit -> mean(
                        schedule.find(unit, Quantity.POWER).orElseGet(() -> schedule.get(unit, Quantity.CONSUMPTION))))
                .map(power -> Series.generate(power.size(), step -> power.at(step) > 0 ? power.at(step) : Double.NaN))
                .toList();
        return units.isEmpty()
                ? Optional.empty()
                : Optional.of(new Chart.HeatMap("Unit commitment", axis, units, powers, Quantity.POWER.unit()));
    }

    public Optional<Chart> reservoirs() {
        List<Chart.Lines> panels =
                watercourse.reservoirs().stream().map(this::reservoir).toList();
        return panels.isEmpty() ? Optional.empty() : Optional.of(new Chart.Panels("Reservoirs", panels));
    }

    private Chart.Lines reservoir(Reservoir reservoir) {
        String unit = Quantity.VOLUME.unit();
        Series volumes = schedule.get(reservoir.name(), Quantity.VOLUME);
        List<Trace> traces = new ArrayList<>();
        if (isTree()) {
            for (double fraction : new double[] {0, 1, 0.1, 0.9}) {
                traces.add(volume(
                        fraction % 1 == 0 ? "All paths" : "10 to 90 %",
                        Trace.Style.BAND,
                        reservoir,
                        quantile(volumes, fraction)));
            }
        }
        traces.addAll(List.of(
                volume(isTree() ? "Expected" : "Volume", Trace.Style.LINE, reservoir, mean(volumes)),
                new Trace(
                        "Most", unit, Trace.Style.LIMIT, Series.generate(time.steps(), step -> reservoir.maxVolume())),
                new Trace(
                        "Least",
                        unit,
                        Trace.Style.LIMIT,
                        Series.generate(
                                time.steps(),
                                step -> Math.max(
                                        reservoir.minVolume().at(step),
                                        step == time.steps() - 1 ? reservoir.minEndVolume() : 0)))));
        watercourse.plants().stream()
                .filter(plant -> plant.from().equals(reservoir.name()) && plant.hasReleaseThreshold())
                .forEach(plant -> traces.add(new Trace(
                        "Threshold of " + plant.name(),
                        unit,
                        Trace.Style.STEPS,
                        Series.generate(time.steps(), plant.releaseThreshold()::at))));
        return new Chart.Lines(reservoir.name(), axis, traces);
    }

    private Trace volume(String name, Trace.Style style, Reservoir reservoir, Series atEnds) {
        return new Trace(
                name,
                Quantity.VOLUME.unit(),
                style,
                Series.generate(time.steps() + 1, edge -> edge == 0 ? reservoir.startVolume() : atEnds.at(edge - 1)));
    }

    public Optional<Chart> spillProbability() {
        return lines(
                "Probability of spill",
                watercourse.reservoirs().stream()
                        .map(reservoir -> {
                            Series spill = schedule.get(reservoir.name(), Quantity.SPILL);
                            return new Trace(
                                    reservoir.name(),
                                    "%",
                                    Trace.Style.STEPS,
                                    mean(Series.generate(
                                            spill.size(), node -> spill.at(node) > PlanFigures.LEAST_SPILL ? 100 : 0)));
                        })
                        .filter(trace -> isTree() && trace.values().stream().anyMatch(percent -> percent > 0))
                        .toList());
    }

    public Optional<Chart> releases() {
        Stream<Trace> gates = Stream.concat(
                        watercourse.gates().stream().map(Gate::name),
                        watercourse.rivers().stream().map(River::name))
                .map(gate -> trace(gate, gate, Quantity.FLOW, Trace.Style.STEPS));
        Stream<Trace> spills = Stream.concat(
                        watercourse.reservoirs().stream().map(Reservoir::name),
                        watercourse.junctions().stream()
                                .filter(Junction::isIntake)
                                .map(Junction::name))
                .map(source -> trace("Spill from " + source, source, Quantity.SPILL, Trace.Style.STEPS));
        return lines(
                watercourse.rivers().isEmpty() ? "Gates and spill" : "Gates, rivers and spill",
                Stream.concat(gates, spills)
                        .filter(trace -> trace.values().stream().anyMatch(flow -> flow > 0))
                        .toList());
    }

    private Optional<Chart> imbalance() {
        return lines(
                "Delivery above the position",
                watercourse.areas().stream()
                        .filter(area ->
                                schedule.find(area.name(), Quantity.IMBALANCE).isPresent())
                        .map(area -> trace(area.name(), area.name(), Quantity.IMBALANCE, Trace.Style.STEPS))
                        .toList());
    }

    private Optional<Chart> tunnels() {
        return lines(
                "Tunnels",
                watercourse.tunnels().stream()
                        .map(tunnel -> trace(tunnel.name(), tunnel.name(), Quantity.FLOW, Trace.Style.STEPS))
                        .toList());
    }

    private Optional<Chart> pressures() {
        return lines(
                "Pressure in junctions",
                watercourse.junctions().stream()
                        .map(junction -> trace(junction.name(), junction.name(), Quantity.PRESSURE, Trace.Style.STEPS))
                        .toList());
    }

    private Optional<Chart> reserves() {
        return lines(
                "Reserves held",
                watercourse.reserves().stream()
                        .flatMap(reserve -> Stream.of(
                                trace(reserve.name(), reserve.name(), Quantity.RESERVE, Trace.Style.STEPS),
                                new Trace(
                                        reserve.name() + " (obligation)",
                                        Quantity.RESERVE.unit(),
                                        Trace.Style.LIMIT,
                                        Series.generate(time.steps(), reserve.obligation()::at))))
                        .filter(trace -> trace.style() != Trace.Style.LIMIT
                                || trace.values().stream().anyMatch(owed -> owed > 0))
                        .toList());
    }

    public Optional<Chart> waterValues() {
        return lines(
                "Marginal value of water",
                watercourse.reservoirs().stream()
                        .map(reservoir ->
                                trace(reservoir.name(), reservoir.name(), Quantity.WATER_VALUE, Trace.Style.STEPS))
                        .toList());
    }

    private Optional<Chart> lines(String title, List<Trace> traces) {
        return traces.isEmpty() ? Optional.empty() : Optional.of(new Chart.Lines(title, axis, traces));
    }

    private Trace trace(String name, String object, Quantity quantity, Trace.Style style) {
        return new Trace(name, quantity.unit(), style, mean(schedule.get(object, quantity)));
    }

    private Series mean(Series byNode) {
        ScenarioTree tree = schedule.tree();
        double[] means = new double[time.steps()];
        IntStream.range(0, tree.nodeCount())
                .filter(node -> tree.probabilityOf(node) > 0)
                .forEach(node -> means[tree.stepOf(node)] += tree.probabilityOf(node) * byNode.at(node));
        return Series.of(means);
    }

    private Series quantile(Series byNode, double fraction) {
        ScenarioTree tree = schedule.tree();
        return Series.generate(
                time.steps(),
                step -> MeanCvar.quantile(
                        tree,
                        IntStream.range(0, tree.scenarioCount())
                                .mapToDouble(path -> byNode.at(tree.nodeOf(path, step)))
                                .toArray(),
                        fraction));
    }

    private boolean isTree() {
        return schedule.tree().scenarioCount() > 1;
    }
}
