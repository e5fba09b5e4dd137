package io.headrace.shopcase;

import io.headrace.api.model.Area;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Junction;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Tunnel;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Orders;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Figure;
import io.headrace.api.result.StepResult;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A schedule under SHOP's names. SHOP minimises, so what is earned is negative, and so are sales and water values. */
final class ShopResults {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final SourcePosition NOWHERE = MappingBuilder.NOWHERE;

    private final Schedule schedule;
    private final Watercourse watercourse;
    private final StepResult result;
    private final TimeGrid time;
    private final MappingBuilder model = new MappingBuilder(NOWHERE);

    /** A value at an edge or in a step of a path. */
    @FunctionalInterface
    private interface ResultAttribute {
        double at(int path, int step);
    }

    ShopResults(Schedule schedule, Watercourse watercourse, StepResult result) {
        this.schedule = schedule;
        this.watercourse = watercourse;
        this.result = result;
        time = schedule.time();
    }

    /** The section {@code time}. */
    static MappingBuilder horizon(TimeGrid time) {
        MappingBuilder horizon = new MappingBuilder(NOWHERE)
                .put("starttime", new DocumentNode.Scalar(STAMP.format(time.startOf(0)), false, NOWHERE))
                .put("endtime", new DocumentNode.Scalar(STAMP.format(time.startOf(time.steps())), false, NOWHERE))
                .put("timeunit", "minute");
        IntStream.range(0, time.steps())
                .filter(step -> step == 0 || time.hours(step) != time.hours(step - 1))
                .forEach(step -> horizon.at("timeresolution")
                        .put(STAMP.format(time.startOf(step)), time.length(step).toSeconds() / 60.0));
        return horizon;
    }

    /** The bid matrix: for each step that is bid for, the MW sold at the same rising prices. */
    static void bidMatrix(Orders orders, MappingBuilder model) {
        double[] prices = orders.curves().stream()
                .flatMapToDouble(curve -> curve.volumes().x().stream())
                .sorted()
                .distinct()
                .toArray();
        MappingBuilder group = model.at("bid_group")
                .at(orders.area())
                .put("price_dimension", prices.length)
                .put("time_dimension", orders.curves().size());
        orders.curves().forEach(curve -> group.at("bid_curves")
                .at(STAMP.format(curve.period().start()))
                .put("ref", 0)
                .put("x", prices)
                .put("y", Arrays.stream(prices).map(curve.volumes()::at).toArray()));
    }

    /** The section {@code model}. */
    MappingBuilder model() {
        watercourse.reservoirs().forEach(this::reservoir);
        watercourse.plants().forEach(this::plant);
        watercourse.pumps().forEach(pump -> pump(pump.name()));
        watercourse.gates().forEach(gate -> copy("gate", gate.name(), "discharge", Quantity.FLOW, 1));
        Stream.concat(
                        watercourse.reservoirs().stream().map(Reservoir::spillway),
                        watercourse.junctions().stream().map(Junction::spillway))
                .filter(Objects::nonNull)
                .forEach(gate -> copy("gate", gate, "discharge", Quantity.FLOW, 1));
        watercourse.rivers().forEach(river -> Stream.of("flow", "upstream_flow")
                .forEach(attribute -> copy("river", river.name(), attribute, Quantity.FLOW, 1)));
        watercourse.tunnels().forEach(this::tunnel);
        watercourse.junctions().forEach(junction -> {
            String type = junction.isIntake() ? "creek_intake" : "junction";
            copy(type, junction.name(), "pressure_height", Quantity.PRESSURE, 1);
            copy(type, junction.name(), "inflow", Quantity.INFLOW, 1);
        });
        watercourse.thermalUnits().forEach(unit -> copy("thermal", unit.name(), "production", Quantity.GENERATION, 1));
        watercourse.lines().forEach(line -> copy("dc_line", line.name(), "flow", Quantity.TRANSFER, 1));
        watercourse.areas().forEach(this::market);
        watercourse.contracts().forEach(contract -> copy("contract", contract.name(), "trade", Quantity.TRADE, -1));
        watercourse.reserves().forEach(this::reserve);
        new ShopReserveResults(
                        watercourse, result, time.steps(), schedule.tree().scenarioCount())
                .values()
                .forEach((place, values) -> put(
                        place.type(),
                        place.name(),
                        place.attribute(),
                        time.steps(),
                        (path, step) -> values[path][step]));
        objective();
        return model;
    }

    private void reservoir(Reservoir reservoir) {
        String name = reservoir.name();
        Curve levels = reservoir.levels();
        atEdges(name, "storage", Quantity.VOLUME, reservoir.startVolume());
        if (levels != null) {
            atEdges(name, "head", Quantity.LEVEL, levels.extrapolatedAt(reservoir.startVolume()));
        }
        copy("reservoir", name, "inflow", Quantity.INFLOW, 1);
        copy("reservoir", name, "water_value_global_result", Quantity.WATER_VALUE, -1);
    }

    private void plant(Plant plant) {
        copy("plant", plant.name(), "production", Quantity.POWER, 1);
        copy("plant", plant.name(), "discharge", Quantity.DISCHARGE, 1);
        copy("plant", plant.name(), "consumption", Quantity.CONSUMPTION, 1);
        List<Unit> pumps = plant.units().stream().filter(Unit::pump).toList();
        if (!pumps.isEmpty()) {
            put("plant", plant.name(), "upflow", time.steps(), (path, step) -> pumps.stream()
                    .mapToDouble(pump -> at(schedule.get(pump.name(), Quantity.FLOW), path, step))
                    .sum());
        }
        for (Unit unit : plant.units()) {
            String type = unit.pump() ? "pump" : "generator";
            if (unit.pump()) {
                pump(unit.name());
            } else {
                copy(type, unit.name(), "production", Quantity.POWER, 1);
                copy(type, unit.name(), "discharge", Quantity.DISCHARGE, 1);
            }
            copy(type, unit.name(), "eff_head", Quantity.HEAD, 1);
            schedule.find(unit.name(), unit.pump() ? Quantity.FLOW : Quantity.DISCHARGE)
                    .ifPresent(flows -> put(
                            type,
                            unit.name(),
                            "committed_out",
                            time.steps(),
                            (path, step) -> Math.signum(at(flows, path, step))));
        }
    }

    private void pump(String name) {
        copy("pump", name, "consumption", Quantity.CONSUMPTION, 1);
        copy("pump", name, "upflow", Quantity.FLOW, 1);
    }

    /** One that stands for a junction's branch is listed with that junction. */
    private void tunnel(Tunnel tunnel) {
        String junction = StudyNames.original(String.valueOf(tunnel.to()), "junction");
        OptionalInt branch = IntStream.range(0, 2)
                .filter(index -> tunnel.name().equals(Topology.branchName(junction, index)))
                .findFirst();
        copy("tunnel", tunnel.name(), "gate_opening", Quantity.OPENING, 1);
        schedule.find(tunnel.name(), Quantity.FLOW)
                .ifPresent(flows -> put(
                        branch.isPresent() ? "junction" : "tunnel",
                        branch.isPresent() ? junction : tunnel.name(),
                        branch.isPresent() ? "tunnel_flow_" + (branch.getAsInt() + 1) : "flow",
                        time.steps(),
                        (path, step) -> at(flows, path, step)));
    }

    private void market(Area area) {
        copy("market", area.name(), "sale_price", Quantity.PRICE, 1);
        copy("market", area.name(), "sale", Quantity.SALE, -1);
        copy("market", area.name(), "buy", Quantity.PURCHASE, 1);
        copy("market", area.name(), "load", Quantity.LOAD, 1);
    }

    private void reserve(Reserve reserve) {
        schedule.find(reserve.name(), Quantity.RESERVE)
                .ifPresent(held -> ShopReserveResults.products(reserve).forEach(product -> {
                    String group =
                            reserve.name().replaceFirst(" " + reserve.kind().key() + "(_up|_down)?$", "");
                    Optional<Series> sold = schedule.find(reserve.name(), Quantity.RESERVE_SALE);
                    ResultAttribute beyond = (path, step) -> at(held, path, step)
                            - reserve.obligation().at(step)
                            - sold.map(sales -> at(sales, path, step)).orElse(0.0);
                    copy("market", reserve.name(), "sale", Quantity.RESERVE_SALE, -1);
                    put(
                            "reserve_group",
                            group,
                            product + "_violation",
                            time.steps(),
                            (path, step) -> Math.max(0, -beyond.at(path, step)));
                    put(
                            "reserve_group",
                            group,
                            product + "_slack",
                            time.steps(),
                            (path, step) -> Math.max(0, beyond.at(path, step)));
                }));
    }

    private void objective() {
        double market = figure("purchases") + figure("pumping_cost") - figure("sales");
        double switching = figure("start_cost") + figure("stop_cost");
        double penalties = figure("penalties") + figure("spill_cost");
        double reserves = -figure("reserve_sales");
        double contracts = figure("contract_purchases") - figure("contract_sales");
        double costs = Stream.of(
                        "fees",
                        "thermal_cost",
                        "line_cost",
                        "reserve_cost",
                        "gate_adjustment_cost",
                        "imbalance_cost",
                        "marginal_loss_cost")
                .mapToDouble(this::figure)
                .sum();
        double total = market + reserves + contracts + switching + costs - figure("end_value");
        model.at("objective")
                .at("average_objective")
                .put("grand_total", total + penalties)
                .put("total", total)
                .put("sum_penalties", penalties)
                .put("market_sale_buy", market)
                .put("reserve_sale_buy", reserves)
                .put("reserve_allocation_cost", figure("reserve_cost"))
                .put("contract_value", contracts)
                .put("rsv_end_value", -figure("end_value"))
                .put("startup_costs", switching)
                .put("gate_spill_cost", figure("spill_cost"))
                .put("thermal_cost", figure("thermal_cost"));
    }

    private double figure(String key) {
        return result.figures().stream()
                .filter(figure -> figure.key().equals(key))
                .mapToDouble(Figure::value)
                .sum();
    }

    private void atEdges(String name, String attribute, Quantity quantity, double atStart) {
        schedule.find(name, quantity)
                .ifPresent(values -> put(
                        "reservoir",
                        name,
                        attribute,
                        time.steps() + 1,
                        (path, edge) -> edge == 0 ? atStart : at(values, path, edge - 1)));
    }

    private void copy(String type, String name, String attribute, Quantity quantity, int sign) {
        schedule.find(name, quantity)
                .ifPresent(values ->
                        put(type, name, attribute, time.steps(), (path, step) -> sign * at(values, path, step)));
    }

    private double at(Series byNode, int path, int step) {
        return byNode.at(schedule.tree().nodeOf(path, step));
    }

    private void put(String type, String name, String attribute, int count, ResultAttribute values) {
        MappingBuilder series =
                model.at(type).at(StudyNames.original(name, type)).at(attribute);
        int paths = schedule.tree().scenarioCount();
        if (paths > 1) {
            series.put(
                    "         Scenario #",
                    IntStream.rangeClosed(1, paths).mapToObj(String::valueOf).collect(Collectors.joining(" ")));
        }
        IntStream.range(0, count)
                .forEach(step -> series.put(
                        stamp(step),
                        paths == 1
                                ? values.at(0, step)
                                : IntStream.range(0, paths)
                                        .mapToObj(path -> MappingBuilder.text(values.at(path, step))
                                                .replace(".nan", "NaN"))
                                        .collect(Collectors.joining(" "))));
    }

    private String stamp(int edge) {
        return STAMP.format(time.startOf(edge));
    }
}
