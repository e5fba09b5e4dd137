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
import io.headrace.api.model.TurbineCurve;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Makes the model from values that have passed every check. */
final class WatercourseMapper {
    private final Parameters study;
    private final TimeGrid time;
    private final List<Area> areas;

    WatercourseMapper(Parameters study, TimeGrid time) {
        this.study = study;
        this.time = time;
        List<Area> given = each(Keys.AREAS, WatercourseMapper::area);
        // Scenarios may still give this area its price.
        areas = given.isEmpty() ? List.of(Area.builder(Keys.MARKET.name()).build()) : given;
    }

    Watercourse watercourse() {
        RuleMapper rules = new RuleMapper(study, time);
        return Watercourse.builder()
                .junctions(each(RiverKeys.JUNCTIONS, WatercourseMapper::junction))
                .tunnels(each(RiverKeys.TUNNELS, WatercourseMapper::tunnel))
                .rivers(each(RiverKeys.RIVERS, WatercourseMapper::river))
                .limits(rules.limits())
                .reserves(each(RuleKeys.RESERVES, RuleMapper::reserve))
                .cutSets(each(RuleKeys.CUT_SETS, RuleMapper::cutSet))
                .reservoirs(each(Keys.RESERVOIRS, WatercourseMapper::reservoir))
                .plants(each(Keys.PLANTS, this::plant))
                .pumps(each(Keys.PUMPS, this::pump))
                .gates(each(Keys.GATES, WatercourseMapper::gate))
                .areas(areas)
                .thermalUnits(each(
                        Keys.THERMAL,
                        unit -> new ThermalUnit(
                                unit.get(Keys.NAME),
                                areaOf(unit),
                                unit.get(Keys.MIN_POWER),
                                unit.get(Keys.MAX_POWER),
                                unit.get(Keys.COST))))
                .lines(each(
                        Keys.LINES,
                        line -> new Line(
                                line.get(Keys.NAME),
                                line.get(Keys.FROM_AREA),
                                line.get(Keys.TO_AREA),
                                line.get(Keys.MAX_POWER),
                                line.get(Keys.COST))))
                .build();
    }

    private <T> List<T> each(Parameter<List<Parameters>> list, Function<Parameters, T> mapper) {
        return study.get(list).stream().map(mapper).toList();
    }

    private String areaOf(Parameters object) {
        return object.find(Keys.AREA).orElse(areas.get(0).name());
    }

    private static Area area(Parameters area) {
        return Area.builder(area.get(Keys.NAME))
                .price(area.find(Keys.PRICE).orElse(null))
                .buySpread(area.get(Keys.BUY_SPREAD))
                .maxSale(area.get(Keys.MAX_SALE))
                .maxBuy(area.get(Keys.MAX_BUY))
                .load(area.get(Keys.LOAD))
                .build();
    }

    private static Reservoir reservoir(Parameters reservoir) {
        Object endValue = reservoir.get(Keys.END_VALUE);
        return Reservoir.builder(
                        reservoir.get(Keys.NAME), reservoir.get(Keys.MAX_VOLUME), reservoir.get(Keys.START_VOLUME))
                .minVolume(reservoir.get(Keys.MIN_VOLUME))
                .minEndVolume(reservoir.get(Keys.MIN_END_VOLUME))
                .inflow(reservoir.get(Keys.INFLOW))
                .levels(reservoir.find(Keys.LEVELS).orElse(null))
                .spill(spill(reservoir))
                .overflow(reservoir.find(Keys.OVERFLOW).orElse(null))
                .spillway(reservoir.find(Keys.SPILLWAY).orElse(null))
                .energyValue(reservoir.find(Keys.END_ENERGY_VALUE).orElse(null))
                .spillCost(reservoir.get(Keys.SPILL_COST))
                .spillsOnlyWhenFull(reservoir.get(Keys.SPILL_ONLY_WHEN_FULL))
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
            case INFLOW -> reservoir.has(Keys.INFLOW);
            case END_VALUE -> reservoir.has(Keys.END_VALUE) || reservoir.has(Keys.END_ENERGY_VALUE);
            case SPILL_RULE -> reservoir.has(Keys.SPILL_ONLY_WHEN_FULL);
        };
    }

    private static Reach spill(Parameters source) {
        return new Reach(source.find(Keys.SPILL_TO).orElse(null), source.get(Keys.SPILL_DELAY), 0);
    }

    private static Reach reach(Parameters waterway) {
        // Shares that add up to 1 only as rounded would make or lose water.
        Optional<Curve> spread = waterway.find(Keys.DELAYS)
                .map(given -> new Curve(
                        given.x(),
                        Series.generate(
                                given.size(),
                                part -> given.y().at(part) / given.y().stream().sum())));
        return new Reach(
                waterway.find(Keys.TO).orElse(null),
                spread.map(curve -> Duration.ofMillis((long) Math.ceil(curve.lastX() * 3_600_000)))
                        .orElse(waterway.get(Keys.DELAY)),
                waterway.get(Keys.PAST_FLOW),
                spread.orElse(null),
                waterway.find(Keys.PAST_FLOWS).orElse(null));
    }

    private static Junction junction(Parameters junction) {
        return new Junction(
                junction.get(Keys.NAME),
                junction.get(RiverKeys.CREEK),
                junction.get(RiverKeys.MAX_INFLOW),
                junction.find(RiverKeys.CREST).orElse(Double.POSITIVE_INFINITY),
                spill(junction),
                junction.get(Keys.SPILL_COST),
                junction.find(Keys.SPILLWAY).orElse(null));
    }

    private static Tunnel tunnel(Parameters tunnel) {
        return new Tunnel(
                tunnel.get(Keys.NAME),
                tunnel.get(RiverKeys.START),
                tunnel.find(Keys.TO).orElse(null),
                tunnel.get(RiverKeys.LOSS),
                tunnel.get(RiverKeys.OPENING),
                tunnel.find(RiverKeys.FROM_MOUTH).orElse(Double.NEGATIVE_INFINITY),
                tunnel.find(RiverKeys.TO_MOUTH).orElse(Double.NEGATIVE_INFINITY));
    }

    private static River river(Parameters river) {
        return new River(
                river.get(Keys.NAME),
                river.find(RiverKeys.SOURCE).orElse(null),
                river.find(RiverKeys.FLOW_CURVE).orElse(null),
                river.get(Keys.INFLOW),
                reach(river));
    }

    private Plant plant(Parameters plant) {
        Generation generation = plant.has(Keys.CURVE) ? new PowerCurve(plant.get(Keys.CURVE)) : station(plant);
        return Plant.builder(plant.get(Keys.NAME), plant.get(Keys.FROM), areaOf(plant), generation)
                .tailrace(reach(plant))
                .minDischarge(plant.get(Keys.MIN_DISCHARGE))
                .releaseThreshold(new Thresholds(study, plant).on(time))
                .build();
    }

    private Station station(Parameters plant) {
        return new Station(
                plant.get(Keys.OUTLET_LEVEL),
                plant.get(Keys.MAIN_LOSS),
                plant.get(Keys.PENSTOCKS).entrySet().stream()
                        .map(entry -> new Penstock(entry.getKey(), entry.getValue()))
                        .toList(),
                plant.get(Keys.UNITS).stream()
                        .map(unit -> unit(unit, plant.get(Keys.OUTAGE)))
                        .toList(),
                plant.find(Keys.INTAKE_LOSS).orElse(null),
                plant.find(Keys.TAILRACE_LOSS).orElse(null),
                plant.find(Keys.ENERGY_FACTOR).orElse(null));
    }

    private Duty duty(Parameters unit, Series plantOutage) {
        Series outage = unit.get(Keys.OUTAGE);
        return new Duty(
                plantOutage.equals(Series.ZERO)
                        ? outage
                        : Series.generate(time.steps(), step -> outage.at(step) + plantOutage.at(step)),
                unit.get(Keys.MUST_RUN),
                varying(unit.get(Keys.UNIT_MIN_POWER)).orElse(Series.ZERO),
                varying(unit.get(Keys.UNIT_MAX_POWER)).orElse(Series.UNLIMITED),
                unit.get(Keys.UNIT_MIN_DISCHARGE),
                unit.get(Keys.UNIT_MAX_DISCHARGE),
                varying(unit.get(Keys.START_COST)).orElse(null),
                unit.get(Keys.STOP_COST),
                unit.get(Keys.MIN_UP_TIME),
                unit.get(Keys.MIN_DOWN_TIME),
                unit.find(Keys.STATE_AGE).orElse(null));
    }

    private static Optional<Series> varying(Series series) {
        return Optional.of(series).filter(values -> values.stream().distinct().count() > 1);
    }

    private Unit unit(Parameters unit, Series plantOutage) {
        List<TurbineCurve> curves = unit.get(Keys.TURBINE_EFFICIENCY).stream()
                .map(curve -> new TurbineCurve(curve.get(Keys.HEAD), curve.get(Keys.POINTS)))
                .sorted(Comparator.comparingDouble(TurbineCurve::head))
                .toList();
        Unit.Builder builder = Unit.builder(unit.get(Keys.NAME), curves)
                .penstock(unit.find(Keys.PENSTOCK).orElse(null))
                .minPower(unit.get(Keys.UNIT_MIN_POWER).stream().min().orElseThrow())
                .maxPower(unit.get(Keys.UNIT_MAX_POWER).stream().max().orElseThrow())
                .startCost(unit.get(Keys.START_COST).at(0))
                .pump(unit.get(Keys.PUMP))
                .duty(duty(unit, plantOutage));
        unit.find(Keys.RUNNING)
                .ifPresent(running -> builder.initialState(running ? UnitState.RUNNING : UnitState.STOPPED));
        unit.find(Keys.GENERATOR_EFFICIENCY).ifPresent(builder::generatorEfficiency);
        return builder.build();
    }

    private Pump pump(Parameters pump) {
        return new Pump(
                pump.get(Keys.NAME),
                pump.get(Keys.FROM),
                pump.find(Keys.TO).orElse(null),
                pump.get(Keys.PUMP_MAX_FLOW),
                pump.get(Keys.PUMP_MAX_POWER),
                pump.has(Keys.PUMP_PRICE) ? null : areaOf(pump),
                pump.find(Keys.PUMP_PRICE).orElse(null));
    }

    private static Gate gate(Parameters gate) {
        return Gate.builder(gate.get(Keys.NAME), gate.get(Keys.FROM))
                .outlet(reach(gate))
                .minFlow(gate.get(Keys.MIN_FLOW))
                .maxFlow(gate.get(Keys.MAX_FLOW))
                .build();
    }
}
