package io.headrace.io.study;

import io.headrace.api.model.Area;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Gate;
import io.headrace.api.model.Generation;
import io.headrace.api.model.Line;
import io.headrace.api.model.Penstock;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reach;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Station;
import io.headrace.api.model.SteppedValue;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.TurbineCurve;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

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
        return Watercourse.builder()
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
                .spill(new Reach(reservoir.find(Keys.SPILL_TO).orElse(null), reservoir.get(Keys.SPILL_DELAY), 0))
                .spillCost(reservoir.get(Keys.SPILL_COST))
                .endValue(
                        endValue instanceof Curve steps
                                ? new SteppedValue(steps.x(), steps.y())
                                : SteppedValue.flat((Double) endValue))
                .build();
    }

    private static Reach reach(Parameters waterway) {
        return new Reach(waterway.find(Keys.TO).orElse(null), waterway.get(Keys.DELAY), waterway.get(Keys.PAST_FLOW));
    }

    private Plant plant(Parameters plant) {
        Generation generation = plant.has(Keys.CURVE) ? new PowerCurve(plant.get(Keys.CURVE)) : station(plant);
        return Plant.builder(plant.get(Keys.NAME), plant.get(Keys.FROM), areaOf(plant), generation)
                .tailrace(reach(plant))
                .minDischarge(plant.get(Keys.MIN_DISCHARGE))
                .releaseThreshold(new Thresholds(study, plant).on(time))
                .build();
    }

    private static Station station(Parameters plant) {
        return new Station(
                plant.get(Keys.OUTLET_LEVEL),
                plant.get(Keys.MAIN_LOSS),
                plant.get(Keys.PENSTOCKS).entrySet().stream()
                        .map(entry -> new Penstock(entry.getKey(), entry.getValue()))
                        .toList(),
                plant.get(Keys.UNITS).stream().map(WatercourseMapper::unit).toList());
    }

    private static Unit unit(Parameters unit) {
        List<TurbineCurve> curves = unit.get(Keys.TURBINE_EFFICIENCY).stream()
                .map(curve -> new TurbineCurve(curve.get(Keys.HEAD), curve.get(Keys.POINTS)))
                .sorted(Comparator.comparingDouble(TurbineCurve::head))
                .toList();
        Unit.Builder builder = Unit.builder(unit.get(Keys.NAME), curves)
                .penstock(unit.find(Keys.PENSTOCK).orElse(null))
                .minPower(unit.get(Keys.UNIT_MIN_POWER))
                .maxPower(unit.get(Keys.UNIT_MAX_POWER))
                .startCost(unit.get(Keys.START_COST));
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
