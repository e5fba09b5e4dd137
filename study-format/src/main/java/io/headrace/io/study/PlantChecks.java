package io.headrace.io.study;

import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.FaultCollector;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a plant's curve, or its units and the levels that they need. */
final class PlantChecks {
    /** Lets points on a straight line pass in spite of binary rounding. */
    private static final double SLOPE_TOLERANCE = 1e-9;

    private final Parameters study;
    private final FaultCollector faults;

    PlantChecks(Parameters study, FaultCollector faults) {
        this.study = study;
        this.faults = faults;
    }

    void run() {
        for (NamedObject plant : NamedObject.all("plant", study, WatercourseKeys.PLANTS)) {
            Parameters values = plant.values();
            new ReleaseThresholds(study, values).check(faults);
            boolean hasUnits = values.find(WatercourseKeys.UNITS)
                    .map(units -> !units.isEmpty())
                    .orElse(true);
            if (values.has(WatercourseKeys.CURVE) == hasUnits) {
                faults.add(plant.fault(
                        WatercourseKeys.CURVE,
                        hasUnits ? "has both a curve and units" : "has neither a curve nor units",
                        "Give it one of the two."));
            } else if (hasUnits) {
                station(plant);
            } else {
                values.find(WatercourseKeys.CURVE).ifPresent(curve -> curve(plant, curve));
                Stream.of(
                                WatercourseKeys.OUTLET_LEVEL,
                                WatercourseKeys.MAIN_LOSS,
                                WatercourseKeys.PENSTOCKS,
                                WatercourseKeys.INTAKE_LOSS,
                                WatercourseKeys.TAILRACE_LOSS,
                                WatercourseKeys.ENERGY_FACTOR)
                        .filter(values::has)
                        .forEach(key -> faults.add(plant.fault(
                                key,
                                "has a curve, on which '" + key + "' has no effect",
                                "Remove the key, or give the plant units.")));
            }
        }
    }

    private void curve(NamedObject plant, Curve curve) {
        if (curve.size() < 2 || curve.firstX() != 0 || curve.y().at(0) != 0) {
            faults.add(plant.fault(
                    WatercourseKeys.CURVE,
                    "has a curve that does not lead from [0, 0] to another point",
                    "Begin it with [0, 0]."));
        }
        IntStream.range(1, curve.size() - 1)
                .filter(i -> curve.slope(i) - curve.slope(i - 1) > SLOPE_TOLERANCE * Math.abs(curve.slope(i)))
                .findFirst()
                .ifPresent(i -> faults.add(plant.fault(
                        WatercourseKeys.CURVE,
                        "has a curve that is not concave: at %s m3/s its slope rises from %s to %s MW per m3/s"
                                .formatted(
                                        Numbers.brief(curve.x().at(i)),
                                        Numbers.brief(curve.slope(i - 1)),
                                        Numbers.brief(curve.slope(i))),
                        "Remove that point, or describe the plant by its units.")));
    }

    private void station(NamedObject plant) {
        if (!plant.values().has(WatercourseKeys.OUTLET_LEVEL)) {
            faults.add(plant.fault(
                    WatercourseKeys.OUTLET_LEVEL,
                    "has units but no outlet_level",
                    "Add it, in metres above sea level."));
        }
        NamedObject.all("reservoir", study, WatercourseKeys.RESERVOIRS).stream()
                .filter(reservoir -> plant.values().find(WatercourseKeys.FROM).equals(Optional.of(reservoir.name())))
                .forEach(reservoir -> head(plant, reservoir));
        for (NamedObject unit : NamedObject.all("unit", plant.values(), WatercourseKeys.UNITS)) {
            plant.values().find(WatercourseKeys.PENSTOCKS).map(Map::keySet).ifPresent(known -> unit.values()
                    .find(WatercourseKeys.PENSTOCK)
                    .filter(name -> !known.contains(name))
                    .ifPresent(name -> faults.add(unit.fault(
                            WatercourseKeys.PENSTOCK,
                            "is on the penstock '" + name + "', which is not among its plant's 'penstocks'",
                            Suggestions.forUnknown(name, known)))));
            unit.values().find(ZoneKeys.TURBINE_EFFICIENCY).ifPresent(curves -> turbine(unit, curves));
            zones(unit);
            percent(unit, unit.values(), WatercourseKeys.GENERATOR_EFFICIENCY);
            duty(plant, unit);
        }
    }

    private void zones(NamedObject unit) {
        List<NamedObject> zones = NamedObject.all("zone", unit.values(), ZoneKeys.ZONES);
        boolean covered = unit.values().has(ZoneKeys.ZONES)
                && !unit.values().find(ZoneKeys.ZONES).filter(List::isEmpty).isPresent()
                && zones.stream().allMatch(zone -> zone.values().has(ZoneKeys.TURBINE_EFFICIENCY));
        if (!covered && !unit.values().has(ZoneKeys.TURBINE_EFFICIENCY)) {
            faults.add(unit.fault(
                    WatercourseKeys.NAME,
                    "needs the key 'turbine_efficiency'",
                    "Give at least one {head, points}"
                            + (zones.isEmpty() ? "." : ", to the unit or to each of its zones.")));
        } else if (covered && unit.values().has(ZoneKeys.TURBINE_EFFICIENCY)) {
            faults.warn(unit.fault(
                    ZoneKeys.TURBINE_EFFICIENCY,
                    "has curves that are not used, since each of its zones has its own",
                    "Take them out."));
        }
        if (unit.isPumpUnit() && !zones.isEmpty()) {
            faults.add(unit.fault(ZoneKeys.ZONES, "is a pump, which has one range", "Take out its 'zones'."));
        }
        double least = unit.values().find(WatercourseKeys.UNIT_MIN_POWER).orElse(Series.ZERO).stream()
                .min()
                .orElse(0);
        double most = unit.values().find(WatercourseKeys.UNIT_MAX_POWER).orElse(Series.UNLIMITED).stream()
                .max()
                .orElse(0);
        for (NamedObject zone : zones) {
            zone.values()
                    .find(ZoneKeys.TURBINE_EFFICIENCY)
                    .ifPresent(curves -> turbine(
                            new NamedObject("unit", zone.values().with(WatercourseKeys.NAME, unit.name())), curves));
            double from = zone.values().find(ZoneKeys.MIN_POWER).orElse(0.0);
            double to = zone.values().find(ZoneKeys.MAX_POWER).orElse(Double.POSITIVE_INFINITY);
            String subject =
                    "has the zone '" + zone.values().find(ZoneKeys.NAME).orElse("") + "'";
            if (from > to) {
                faults.add(
                        unit.fault(ZoneKeys.ZONES, subject + ", whose min_power is above its max_power", "Swap them."));
            } else if (from > most || to < least) {
                faults.warn(unit.fault(
                        ZoneKeys.ZONES,
                        subject + ", which lies outside its own power limits",
                        "Give the zone's limits in MW, or take it out."));
            }
        }
    }

    private void duty(NamedObject plant, NamedObject unit) {
        Parameters values = unit.values();
        Series must = values.find(WatercourseKeys.MUST_RUN).orElse(Series.ZERO);
        for (Parameters owner : List.of(values, plant.values())) {
            Series out = owner.find(WatercourseKeys.OUTAGE).orElse(Series.ZERO);
            IntStream.range(0, Math.max(must.size(), out.size()))
                    .filter(step -> must.at(step) > 0 && out.at(step) > 0)
                    .findFirst()
                    .ifPresent(step -> faults.add(unit.fault(
                            WatercourseKeys.MUST_RUN,
                            "must run during an outage, in step " + (step + 1),
                            "Change one of the two.")));
        }
        if (values.has(WatercourseKeys.STATE_AGE) && !values.has(WatercourseKeys.RUNNING)) {
            faults.add(unit.fault(
                    WatercourseKeys.STATE_AGE, "has a state_age, and does not say whether it ran", "Add 'running'."));
        }
        if (unit.isPumpUnit()
                && values.find(ZoneKeys.TURBINE_EFFICIENCY).orElse(List.of()).stream()
                        .flatMap(curve -> curve.find(ZoneKeys.POINTS).stream())
                        .anyMatch(curve -> curve.y().stream().anyMatch(percent -> percent == 0))) {
            faults.add(unit.fault(ZoneKeys.TURBINE_EFFICIENCY, "pumps with an efficiency of 0", "Remove that point."));
        }
    }

    private void head(NamedObject plant, NamedObject reservoir) {
        if (!reservoir.values().has(WatercourseKeys.LEVELS)) {
            faults.add(reservoir.fault(
                    WatercourseKeys.LEVELS,
                    "feeds the units of '" + plant.name() + "', but has no levels",
                    "Add 'levels', as points of [Mm3, metres]."));
        }
        double top = reservoir
                .values()
                .find(WatercourseKeys.LEVELS)
                .map(levels -> levels.at(levels.lastX()))
                .orElse(Double.POSITIVE_INFINITY);
        plant.values()
                .find(WatercourseKeys.OUTLET_LEVEL)
                .filter(outlet -> outlet >= top)
                .ifPresent(outlet -> faults.add(plant.fault(
                        WatercourseKeys.OUTLET_LEVEL,
                        "has its outlet at %s m, and its reservoir reaches only %s m"
                                .formatted(Numbers.brief(outlet), Numbers.brief(top)),
                        "Give both in metres above sea level.")));
    }

    private void turbine(NamedObject unit, List<Parameters> curves) {
        if (curves.isEmpty()) {
            faults.add(unit.fault(
                    ZoneKeys.TURBINE_EFFICIENCY, "has no turbine curve", "Give at least one {head, points}."));
        }
        Set<Double> heads = new HashSet<>();
        for (Parameters curve : curves) {
            curve.find(ZoneKeys.HEAD)
                    .filter(head -> !heads.add(head))
                    .ifPresent(head -> faults.add(curve.fault(
                            ZoneKeys.HEAD,
                            "Unit '%s' has two curves for the head %s m.".formatted(unit.name(), Numbers.brief(head)),
                            "Keep one of them.")));
            percent(unit, curve, ZoneKeys.POINTS);
        }
    }

    private void percent(NamedObject unit, Parameters owner, Parameter<Curve> key) {
        if (owner.find(key)
                .filter(curve -> curve.y().stream().allMatch(efficiency -> efficiency <= 1))
                .isPresent()) {
            faults.add(owner.fault(
                    key,
                    "Unit '" + unit.name() + "' has an efficiency that never passes 1 percent.",
                    "Write 92 percent as 92, not 0.92."));
        }
    }
}
