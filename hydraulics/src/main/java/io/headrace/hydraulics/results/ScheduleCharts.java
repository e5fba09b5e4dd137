package io.headrace.hydraulics.results;

import io.headrace.api.model.Area;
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
import io.headrace.api.result.Money;
import io.headrace.api.result.Trace;
import io.headrace.hydraulics.network.NodeSeries;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pictures of a schedule. On a tree they show the mean over its paths, and how volumes spread around it. */
public final class ScheduleCharts {
    private final Schedule schedule;
    private final Watercourse watercourse;
    private final TimeGrid time;
    private final Axis axis;
    private final int sharedSteps;

    public ScheduleCharts(Schedule schedule, Watercourse watercourse) {
        this(schedule, watercourse, 0);
    }

    /** Also takes the number of steps in which all paths of a tree have one plan. */
    public ScheduleCharts(Schedule schedule, Watercourse watercourse, int sharedSteps) {
        this.sharedSteps = sharedSteps;
        this.schedule = schedule;
        this.watercourse = watercourse;
        time = schedule.time();
        axis = sharedSteps > 0 && sharedSteps < time.steps()
                ? Axis.of(time).marked("End of the common plan", (double)
                        time.startOf(sharedSteps).toEpochSecond())
                : Axis.of(time);
    }

    /** Production against price, unit commitment, marginal costs, water values, reservoirs and other flows, as far as there are any. */
    public List<Chart> all() {
        return Stream.concat(ofPower().stream(), ofWater().stream()).toList();
    }

    /** The first of {@link #all}: what runs, and why. */
    public List<Chart> ofPower() {
        return Stream.of(
                        production(),
                        imbalance(),
                        contracts(),
                        commitment(),
                        runningProbability(),
                        marginalCosts(),
                        waterValues())
                .flatMap(Optional::stream)
                .toList();
    }

    /** The rest: reservoirs, flows and reserves. */
    public List<Chart> ofWater() {
        return Stream.of(
                        reservoirs(),
                        spillProbability(),
                        releases(),
                        tunnels(),
                        openings(),
                        pressures(),
                        totals(),
                        reserves())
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
            traces.add(new Trace(pump + " (pumping)", Quantity.POWER.unit(), Trace.Style.STACKED, mean(taken(pump))));
        }
        ofAreas("Load", Quantity.LOAD, Trace.Style.LIMIT, area -> true).forEach(traces::add);
        ofAreas("Position", Quantity.POSITION, Trace.Style.LIMIT, area -> true).forEach(traces::add);
        ofAreas("Price", Quantity.PRICE, Trace.Style.STEPS, area -> true).forEach(traces::add);
        return lines(expected("Production and price"), traces);
    }

    /** Pumping is below 0. On a tree it covers the common plan only, since a mean over paths is no unit's power. */
    public Optional<Chart> commitment() {
        int steps = isTree() ? sharedSteps : time.steps();
        return steps == 0
                ? Optional.empty()
                : machines(
                        isTree() ? "Unit commitment in the common plan" : "Unit commitment",
                        Quantity.POWER.unit(),
                        new Axis(axis.label(), Series.generate(steps + 1, axis.values()::at), axis.zone()),
                        power -> {
                            Series means = mean(power);
                            return Series.generate(steps, step -> means.at(step) == 0 ? Double.NaN : means.at(step));
                        });
    }

    private Optional<Chart> runningProbability() {
        return !isTree() || sharedSteps == time.steps()
                ? Optional.empty()
                : machines("Probability that each unit runs", "%", axis, power -> {
                    Series percent = PathStatistics.percentAbove(
                            schedule.tree(), Series.generate(power.size(), node -> Math.abs(power.at(node))), 0);
                    return Series.generate(
                            percent.size(), step -> percent.at(step) > 0 ? percent.at(step) : Double.NaN);
                });
    }

    /** A row for each unit and pump, given what is shown of its MW at each node. */
    private Optional<Chart> machines(String title, String unit, Axis over, UnaryOperator<Series> shown) {
        Map<String, Series> rows = new LinkedHashMap<>();
        watercourse.plants().stream()
                .flatMap(plant -> plant.units().stream())
                .forEach(each -> rows.put(
                        each.name() + (each.pump() ? " (pump)" : ""),
                        each.pump() ? taken(each.name()) : schedule.get(each.name(), Quantity.POWER)));
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        watercourse.pumps().forEach(pump -> rows.put(pump.name() + " (pump)", taken(pump.name())));
        return Optional.of(new Chart.HeatMap(
                title,
                over,
                List.copyOf(rows.keySet()),
                rows.values().stream().map(shown).toList(),
                unit));
    }

    private Series taken(String pump) {
        Series power = schedule.get(pump, Quantity.CONSUMPTION);
        return Series.generate(schedule.tree().nodeCount(), node -> 0 - power.at(node));
    }

    public Optional<Chart> reservoirs() {
        List<Chart.Lines> panels = watercourse.reservoirs().stream()
                .map(lake -> new ReservoirChart(schedule, watercourse, lake).over(axis))
                .toList();
        return panels.isEmpty() ? Optional.empty() : Optional.of(new Chart.Panels("Reservoirs", panels));
    }

    public Optional<Chart> spillProbability() {
        return lines(
                "Probability of spill",
                watercourse.reservoirs().stream()
                        .map(reservoir -> new Trace(
                                reservoir.name(),
                                "%",
                                Trace.Style.STEPS,
                                PathStatistics.percentAbove(
                                        schedule.tree(),
                                        schedule.get(reservoir.name(), Quantity.SPILL),
                                        PlanFigures.LEAST_SPILL)))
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
                expected(watercourse.rivers().isEmpty() ? "Gates and spill" : "Gates, rivers and spill"),
                Stream.concat(gates, spills)
                        .filter(trace -> trace.values().stream().anyMatch(flow -> flow > 0))
                        .toList());
    }

    private Optional<Chart> imbalance() {
        return lines(
                expected("Delivery above the position"),
                watercourse.areas().stream()
                        .filter(area ->
                                schedule.find(area.name(), Quantity.IMBALANCE).isPresent())
                        .map(area -> trace(area.name(), area.name(), Quantity.IMBALANCE, Trace.Style.STEPS))
                        .toList());
    }

    private Optional<Chart> tunnels() {
        return lines(
                expected("Tunnels"),
                watercourse.tunnels().stream()
                        .map(tunnel -> trace(tunnel.name(), tunnel.name(), Quantity.FLOW, Trace.Style.STEPS))
                        .toList());
    }

    private Optional<Chart> openings() {
        return lines(
                expected("Opening of the gates in tunnels"),
                watercourse.tunnels().stream()
                        .filter(tunnel -> tunnel.gate() != null)
                        .map(tunnel -> new Trace(
                                tunnel.name(),
                                "%",
                                Trace.Style.STEPS,
                                Series.of(mean(schedule.get(tunnel.name(), Quantity.OPENING)).stream()
                                        .map(share -> 100 * share)
                                        .toArray())))
                        .toList());
    }

    private Optional<Chart> contracts() {
        return lines(
                expected("Sales on contracts, with purchases below 0"),
                watercourse.contracts().stream()
                        .map(contract -> trace(contract.name(), contract.name(), Quantity.TRADE, Trace.Style.STEPS))
                        .toList());
    }

    private Optional<Chart> totals() {
        return lines(
                expected("Totals at the end of each step"),
                watercourse.totals().stream()
                        .map(total -> trace(total.name(), total.name(), Quantity.of(total), Trace.Style.STEPS))
                        .toList());
    }

    private Optional<Chart> pressures() {
        return lines(
                expected("Pressure in junctions"),
                watercourse.junctions().stream()
                        .map(junction -> trace(junction.name(), junction.name(), Quantity.PRESSURE, Trace.Style.STEPS))
                        .toList());
    }

    private Optional<Chart> reserves() {
        return lines(
                expected("Reserves held"),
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

    /** Per MWh and against the price, if the schedule has them so, and otherwise per Mm3. */
    public Optional<Chart> waterValues() {
        List<String> lakes =
                watercourse.reservoirs().stream().map(Reservoir::name).toList();
        List<Trace> perMwh =
                traces(lakes.stream(), Quantity.WATER_VALUE_PER_MWH, "").toList();
        return perMwh.isEmpty()
                ? lines(
                        expected("Marginal value of water"),
                        traces(lakes.stream(), Quantity.WATER_VALUE, "").toList())
                : lines(
                        expected("Marginal value of water, against the price"),
                        Stream.concat(perMwh.stream(), prices(area -> true)).toList());
    }

    /** A unit runs where the price is above its line, and a pump where it is below, unless a start cost or a limit says otherwise. */
    private Optional<Chart> marginalCosts() {
        List<Chart.Lines> panels = new ArrayList<>();
        BiConsumer<String, List<Trace>> panel = (name, traces) -> {
            if (traces.stream().anyMatch(trace -> trace.style() == Trace.Style.STEPS)) {
                panels.add(new Chart.Lines(name, axis, traces));
            }
        };
        for (Plant plant : watercourse.plants()) {
            List<String> names = plant.units().isEmpty()
                    ? List.of(plant.name())
                    : plant.units().stream().map(Unit::name).toList();
            panel.accept(
                    plant.name(),
                    Stream.of(
                                    traces(names.stream(), Quantity.MARGINAL_COST, ""),
                                    traces(
                                            plant.units().stream()
                                                    .filter(Unit::pump)
                                                    .map(Unit::name),
                                            Quantity.PUMPING_VALUE,
                                            " (pump)"),
                                    prices(plant.area()::equals))
                            .flatMap(each -> each)
                            .toList());
        }
        NodeSeries forecast = new NodeSeries(watercourse, schedule.tree());
        IntStream.range(0, watercourse.pumps().size()).forEach(index -> {
            Pump pump = watercourse.pumps().get(index);
            Stream<Trace> paid = forecast.buysDirectly(index)
                    ? Stream.of(new Trace(
                            "Its own price",
                            Money.PER_MWH,
                            Trace.Style.REFERENCE,
                            mean(Series.generate(
                                    schedule.tree().nodeCount(), node -> forecast.pumpPrice(index, node)))))
                    : prices(area -> area.equals(pump.area()));
            panel.accept(
                    pump.name(),
                    Stream.concat(traces(Stream.of(pump.name()), Quantity.PUMPING_VALUE, " (pump)"), paid)
                            .toList());
        });
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Chart.Panels(expected("Marginal cost, against the price"), panels));
    }

    /** For those of some objects that have a quantity. */
    private Stream<Trace> traces(Stream<String> objects, Quantity quantity, String suffix) {
        return objects.filter(object -> schedule.find(object, quantity).isPresent())
                .map(object -> trace(object + suffix, object, quantity, Trace.Style.STEPS));
    }

    private Stream<Trace> prices(Predicate<String> areas) {
        return ofAreas("Price", Quantity.PRICE, Trace.Style.REFERENCE, areas);
    }

    private Stream<Trace> ofAreas(String label, Quantity quantity, Trace.Style style, Predicate<String> areas) {
        return watercourse.areas().stream()
                .map(Area::name)
                .filter(areas)
                .filter(area -> schedule.find(area, quantity).isPresent())
                .map(area ->
                        trace(watercourse.areas().size() > 1 ? label + " in " + area : label, area, quantity, style));
    }

    private String expected(String title) {
        return isTree() ? title + ": the mean over the paths" : title;
    }

    private Optional<Chart> lines(String title, List<Trace> traces) {
        return traces.isEmpty() ? Optional.empty() : Optional.of(new Chart.Lines(title, axis, traces));
    }

    private Trace trace(String name, String object, Quantity quantity, Trace.Style style) {
        return new Trace(name, quantity.unit(), style, mean(schedule.get(object, quantity)));
    }

    private Series mean(Series byNode) {
        return PathStatistics.mean(schedule.tree(), byNode);
    }

    private boolean isTree() {
        return schedule.tree().scenarioCount() > 1;
    }
}
