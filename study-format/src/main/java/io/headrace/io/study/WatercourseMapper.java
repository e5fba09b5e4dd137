package io.headrace.io.study;

import io.headrace.api.model.Area;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Duty;
import io.headrace.api.model.Gate;
import io.headrace.api.model.Generation;
import io.headrace.api.model.Junction;
import io.headrace.api.model.Line;
import io.headrace.api.model.Penstock;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reach;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.River;
import io.headrace.api.model.Series;
import io.headrace.api.model.Station;
import io.headrace.api.model.SteppedValue;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Tunnel;
import io.headrace.api.model.TunnelGate;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the model from values that have passed every check. */
final class WatercourseMapper {
    private final Parameters study;
    private final TimeGrid time;
    private final List<Area> areas;

    WatercourseMapper(Parameters study, TimeGrid time) {
        this.study = study;
        this.time = time;
        List<Area> given = each(WatercourseKeys.AREAS, this::area);
        // Scenarios may still give this area its price.
        areas = given.isEmpty()
                ? List.of(Area.builder(WatercourseKeys.MARKET.name()).build())
                : given;
    }

    Watercourse watercourse() {
        RuleMapper rules = new RuleMapper(study, time);
        return Watercourse.builder()
                .junctions(each(RiverKeys.JUNCTIONS, WatercourseMapper::junction))
                .tunnels(each(RiverKeys.TUNNELS, this::tunnel))
                .rivers(each(RiverKeys.RIVERS, WatercourseMapper::river))
                .limits(rules.limits())
                .reserves(each(RuleKeys.RESERVES, reserve -> TradingKeys.reserve(reserve, study)))
                .contracts(each(ContractKeys.CONTRACTS, contract -> ContractKeys.contract(contract, areaOf(contract))))
                .totals(each(TotalKeys.TOTALS, total -> TotalKeys.total(total, time)))
                .cutSets(each(RuleKeys.CUT_SETS, RuleMapper::cutSet))
                .reservoirs(each(WatercourseKeys.RESERVOIRS, WatercourseMapper::reservoir))
                .plants(each(WatercourseKeys.PLANTS, this::plant))
                .pumps(each(WatercourseKeys.PUMPS, this::pump))
                .gates(each(WatercourseKeys.GATES, WatercourseMapper::gate))
                .areas(areas)
                .thermalUnits(Stream.concat(
                                each(
                                        WatercourseKeys.THERMAL,
                                        unit -> new ThermalUnit(
                                                unit.get(WatercourseKeys.NAME),
                                                areaOf(unit),
                                                unit.get(WatercourseKeys.MIN_POWER),
                                                unit.get(WatercourseKeys.MAX_POWER),
                                                unit.get(WatercourseKeys.COST)))
                                        .stream(),
                                each(
                                        WatercourseKeys.RENEWABLES,
                                        unit -> new ThermalUnit(
                                                unit.get(WatercourseKeys.NAME),
                                                areaOf(unit),
                                                Series.ZERO,
                                                unit.get(WatercourseKeys.AVAILABLE),
                                                unit.get(WatercourseKeys.COST),
                                                true))
                                        .stream())
                        .toList())
                .lines(each(
                        WatercourseKeys.LINES,
                        line -> new Line(
                                line.get(WatercourseKeys.NAME),
                                line.get(WatercourseKeys.FROM_AREA),
                                line.get(WatercourseKeys.TO_AREA),
                                line.get(WatercourseKeys.MAX_POWER),
                                line.get(WatercourseKeys.COST))))
                .build();
    }

    private <T> List<T> each(Parameter<List<Parameters>> list, Function<Parameters, T> mapper) {
        return study.get(list).stream().map(mapper).toList();
    }

    private String areaOf(Parameters object) {
        return object.find(WatercourseKeys.AREA).orElse(areas.get(0).name());
    }

    private Area area(Parameters area) {
        return Area.builder(area.get(WatercourseKeys.NAME))
                .price(area.find(WatercourseKeys.PRICE).orElse(null))
                .buySpread(area.get(WatercourseKeys.BUY_SPREAD))
                .maxSale(area.get(WatercourseKeys.MAX_SALE))
                .maxBuy(area.get(WatercourseKeys.MAX_BUY))
                .load(area.get(WatercourseKeys.LOAD))
                .position(TradingKeys.position(area, time))
                .imbalancePenalty(area.get(WatercourseKeys.IMBALANCE_PENALTY))
                .build();
    }

    private static Reservoir reservoir(Parameters reservoir) {
        Object endValue = reservoir.get(WatercourseKeys.END_VALUE);
        return Reservoir.builder(
                        reservoir.get(WatercourseKeys.NAME),
                        reservoir.get(WatercourseKeys.MAX_VOLUME),
                        StartVolumes.given(reservoir).orElse(0.0))
                .minVolume(reservoir.get(WatercourseKeys.MIN_VOLUME))
                .minEndVolume(reservoir.get(WatercourseKeys.MIN_END_VOLUME))
                .inflow(reservoir.get(WatercourseKeys.INFLOW))
                .levels(reservoir.find(WatercourseKeys.LEVELS).orElse(null))
                .spill(spill(reservoir))
                .overflow(reservoir.find(WatercourseKeys.OVERFLOW).orElse(null))
                .spillway(reservoir.find(WatercourseKeys.SPILLWAY).orElse(null))
                .energyValue(reservoir.find(WatercourseKeys.END_ENERGY_VALUE).orElse(null))
                .spillCost(reservoir.get(WatercourseKeys.SPILL_COST))
                .spillsOnlyWhenFull(reservoir.get(WatercourseKeys.SPILL_ONLY_WHEN_FULL))
                .unstated(Arrays.stream(Reservoir.Default.values())
                        .filter(kind -> !isStated(kind, reservoir))
                        .collect(Collectors.toSet()))
                .endValue(
                        endValue instanceof Curve steps
                                ? new SteppedValue(steps.x(), steps.y())
                                : SteppedValue.flat((Double) endValue))
                .build();
    }

    private static boolean isStated(Reservoir.Default kind, Parameters reservoir) {
        return switch (kind) {
            case INFLOW -> reservoir.has(WatercourseKeys.INFLOW);
            case END_VALUE ->
                reservoir.has(WatercourseKeys.END_VALUE) || reservoir.has(WatercourseKeys.END_ENERGY_VALUE);
            case SPILL_RULE -> reservoir.has(WatercourseKeys.SPILL_ONLY_WHEN_FULL);
        };
    }

    private static Reach spill(Parameters source) {
        return new Reach(
                source.find(WatercourseKeys.SPILL_TO).orElse(null), source.get(WatercourseKeys.SPILL_DELAY), 0);
    }

    private static Reach reach(Parameters waterway) {
        // Shares that add up to 1 only as rounded would make or lose water.
        Optional<Curve> spread = waterway.find(WatercourseKeys.DELAYS)
                .map(given -> new Curve(
                        given.x(),
                        Series.generate(
                                given.size(),
                                part -> given.y().at(part) / given.y().stream().sum())));
        return new Reach(
                waterway.find(WatercourseKeys.TO).orElse(null),
                spread.map(curve -> Duration.ofMillis((long) Math.ceil(curve.lastX() * 3_600_000)))
                        .orElse(waterway.get(WatercourseKeys.DELAY)),
                waterway.get(WatercourseKeys.PAST_FLOW),
                spread.orElse(null),
                waterway.find(WatercourseKeys.PAST_FLOWS).orElse(null));
    }

    private static Junction junction(Parameters junction) {
        return new Junction(
                junction.get(WatercourseKeys.NAME),
                junction.get(RiverKeys.CREEK),
                junction.get(RiverKeys.MAX_INFLOW),
                junction.find(RiverKeys.CREST).orElse(Double.POSITIVE_INFINITY),
                spill(junction),
                junction.get(WatercourseKeys.SPILL_COST),
                junction.find(WatercourseKeys.SPILLWAY).orElse(null));
    }

    private Tunnel tunnel(Parameters tunnel) {
        Optional<TunnelGate> gate = tunnel.find(TunnelGateKeys.GATE).map(TunnelGateKeys::gate);
        return new Tunnel(
                tunnel.get(WatercourseKeys.NAME),
                tunnel.get(RiverKeys.START),
                tunnel.find(WatercourseKeys.TO).orElse(null),
                tunnel.get(RiverKeys.LOSS),
                gate.map(set -> TunnelGateKeys.opening(tunnel.get(RiverKeys.OPENING), set, time))
                        .orElse(tunnel.get(RiverKeys.OPENING)),
                tunnel.find(RiverKeys.FROM_MOUTH).orElse(Double.NEGATIVE_INFINITY),
                tunnel.find(RiverKeys.TO_MOUTH).orElse(Double.NEGATIVE_INFINITY),
                gate.orElse(null));
    }

    private static River river(Parameters river) {
        return new River(
                river.get(WatercourseKeys.NAME),
                river.find(RiverKeys.SOURCE).orElse(null),
                river.find(RiverKeys.FLOW_CURVE).orElse(null),
                river.get(WatercourseKeys.INFLOW),
                reach(river));
    }

    private Plant plant(Parameters plant) {
        Generation generation =
                plant.has(WatercourseKeys.CURVE) ? new PowerCurve(plant.get(WatercourseKeys.CURVE)) : station(plant);
        return Plant.builder(
                        plant.get(WatercourseKeys.NAME), plant.get(WatercourseKeys.FROM), areaOf(plant), generation)
                .tailrace(reach(plant))
                .marginalLoss(plant.get(WatercourseKeys.MARGINAL_LOSS))
                .minDischarge(plant.get(WatercourseKeys.MIN_DISCHARGE))
                .releaseThreshold(new ReleaseThresholds(study, plant).on(time))
                .build();
    }

    private Station station(Parameters plant) {
        return new Station(
                plant.get(WatercourseKeys.OUTLET_LEVEL),
                plant.get(WatercourseKeys.MAIN_LOSS),
                plant.get(WatercourseKeys.PENSTOCKS).entrySet().stream()
                        .map(entry -> new Penstock(entry.getKey(), entry.getValue()))
                        .toList(),
                plant.get(WatercourseKeys.UNITS).stream()
                        .map(unit -> unit(unit, plant.get(WatercourseKeys.OUTAGE)))
                        .toList(),
                plant.find(WatercourseKeys.INTAKE_LOSS).orElse(null),
                plant.find(WatercourseKeys.TAILRACE_LOSS).orElse(null),
                plant.find(WatercourseKeys.ENERGY_FACTOR).orElse(null));
    }

    private Duty duty(Parameters unit, Series plantOutage) {
        Series outage = unit.get(WatercourseKeys.OUTAGE);
        return new Duty(
                plantOutage.equals(Series.ZERO)
                        ? outage
                        : Series.generate(time.steps(), step -> outage.at(step) + plantOutage.at(step)),
                unit.get(WatercourseKeys.MUST_RUN),
                varying(unit.get(WatercourseKeys.UNIT_MIN_POWER)).orElse(Series.ZERO),
                varying(unit.get(WatercourseKeys.UNIT_MAX_POWER)).orElse(Series.UNLIMITED),
                unit.get(WatercourseKeys.UNIT_MIN_DISCHARGE),
                unit.get(WatercourseKeys.UNIT_MAX_DISCHARGE),
                varying(unit.get(WatercourseKeys.START_COST)).orElse(null),
                unit.get(WatercourseKeys.STOP_COST),
                unit.get(WatercourseKeys.MIN_UP_TIME),
                unit.get(WatercourseKeys.MIN_DOWN_TIME),
                unit.find(WatercourseKeys.STATE_AGE).orElse(null));
    }

    private static Optional<Series> varying(Series series) {
        return Optional.of(series).filter(values -> values.stream().distinct().count() > 1);
    }

    private Unit unit(Parameters unit, Series plantOutage) {
        Unit.Builder builder = Unit.builder(unit.get(WatercourseKeys.NAME), ZoneKeys.curves(unit))
                .zones(ZoneKeys.zones(unit))
                .penstock(unit.find(WatercourseKeys.PENSTOCK).orElse(null))
                .minPower(
                        unit.get(WatercourseKeys.UNIT_MIN_POWER).stream().min().orElseThrow())
                .maxPower(
                        unit.get(WatercourseKeys.UNIT_MAX_POWER).stream().max().orElseThrow())
                .startCost(unit.get(WatercourseKeys.START_COST).at(0))
                .pump(unit.get(WatercourseKeys.PUMP))
                .duty(duty(unit, plantOutage))
                .droop(TradingKeys.droop(unit))
                .initialState(initialState(unit));
        unit.find(WatercourseKeys.GENERATOR_EFFICIENCY).ifPresent(builder::generatorEfficiency);
        return builder.build();
    }

    private Pump pump(Parameters pump) {
        return new Pump(
                pump.get(WatercourseKeys.NAME),
                pump.get(WatercourseKeys.FROM),
                pump.find(WatercourseKeys.TO).orElse(null),
                pump.get(WatercourseKeys.PUMP_MAX_FLOW),
                pump.get(WatercourseKeys.PUMP_MAX_POWER),
                pump.has(WatercourseKeys.PUMP_PRICE) ? null : areaOf(pump),
                pump.find(WatercourseKeys.PUMP_PRICE).orElse(null),
                pump.get(WatercourseKeys.PUMP_MIN_FLOW),
                pump.get(WatercourseKeys.PUMP_START_COST),
                initialState(pump),
                pump.get(WatercourseKeys.MARGINAL_LOSS));
    }

    private static UnitState initialState(Parameters machine) {
        return machine.find(WatercourseKeys.RUNNING)
                .map(running -> running ? UnitState.RUNNING : UnitState.STOPPED)
                .orElse(UnitState.UNKNOWN);
    }

    private static Gate gate(Parameters gate) {
        return Gate.builder(gate.get(WatercourseKeys.NAME), gate.get(WatercourseKeys.FROM))
                .outlet(reach(gate))
                .minFlow(gate.get(WatercourseKeys.OR_INFLOW) ? Series.ZERO : gate.get(WatercourseKeys.MIN_FLOW))
                .maxFlow(gate.get(WatercourseKeys.MAX_FLOW))
                .build();
    }
}
