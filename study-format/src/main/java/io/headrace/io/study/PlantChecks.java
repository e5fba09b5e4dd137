package io.headrace.io.study;

import io.headrace.api.fault.Numbers;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.Faults;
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
    private final Faults faults;

    PlantChecks(Parameters study, Faults faults) {
        this.study = study;
        this.faults = faults;
    }

    void run() {
        for (Named plant : Named.all("plant", study, Keys.PLANTS)) {
            Parameters values = plant.values();
            new Thresholds(study, values).check(faults);
            boolean hasUnits =
                    values.find(Keys.UNITS).map(units -> !units.isEmpty()).orElse(true);
            if (values.has(Keys.CURVE) == hasUnits) {
                faults.add(plant.fault(
                        Keys.CURVE,
                        hasUnits ? "has both a curve and units" : "has neither a curve nor units",
                        "Give it one of the two."));
            } else if (hasUnits) {
                station(plant);
            } else {
                values.find(Keys.CURVE).ifPresent(curve -> curve(plant, curve));
                Stream.of(
                                Keys.OUTLET_LEVEL,
                                Keys.MAIN_LOSS,
                                Keys.PENSTOCKS,
                                Keys.INTAKE_LOSS,
                                Keys.TAILRACE_LOSS,
                                Keys.ENERGY_FACTOR)
                        .filter(values::has)
                        .forEach(key -> faults.add(plant.fault(
                                key,
                                "has a curve, on which '" + key + "' has no effect",
                                "Remove the key, or give the plant units.")));
            }
        }
    }

    private void curve(Named plant, Curve curve) {
        if (curve.size() < 2 || curve.firstX() != 0 || curve.y().at(0) != 0) {
            faults.add(plant.fault(
                    Keys.CURVE,
                    "has a curve that does not lead from [0, 0] to another point",
                    "Begin it with [0, 0]."));
        }
        IntStream.range(1, curve.size() - 1)
                .filter(i -> curve.slope(i) - curve.slope(i - 1) > SLOPE_TOLERANCE * Math.abs(curve.slope(i)))
                .findFirst()
                .ifPresent(i -> faults.add(plant.fault(
                        Keys.CURVE,
                        "has a curve that is not concave: at %s m3/s its slope rises from %s to %s MW per m3/s"
                                .formatted(
                                        Numbers.brief(curve.x().at(i)),
                                        Numbers.brief(curve.slope(i - 1)),
                                        Numbers.brief(curve.slope(i))),
                        "Remove that point, or describe the plant by its units.")));
    }

    private void station(Named plant) {
        if (!plant.values().has(Keys.OUTLET_LEVEL)) {
            faults.add(plant.fault(
                    Keys.OUTLET_LEVEL, "has units but no outlet_level", "Add it, in metres above sea level."));
        }
        Named.all("reservoir", study, Keys.RESERVOIRS).stream()
                .filter(reservoir -> plant.values().find(Keys.FROM).equals(Optional.of(reservoir.name())))
                .forEach(reservoir -> head(plant, reservoir));
        for (Named unit : Named.all("unit", plant.values(), Keys.UNITS)) {
            plant.values().find(Keys.PENSTOCKS).map(Map::keySet).ifPresent(known -> unit.values()
                    .find(Keys.PENSTOCK)
                    .filter(name -> !known.contains(name))
                    .ifPresent(name -> faults.add(unit.fault(
                            Keys.PENSTOCK,
                            "is on the penstock '" + name + "', which is not among its plant's 'penstocks'",
                            Suggestions.forUnknown(name, known)))));
            unit.values().find(Keys.TURBINE_EFFICIENCY).ifPresent(curves -> turbine(unit, curves));
            percent(unit, unit.values(), Keys.GENERATOR_EFFICIENCY);
            duty(plant, unit);
        }
    }

    private void duty(Named plant, Named unit) {
        Parameters values = unit.values();
        Series must = values.find(Keys.MUST_RUN).orElse(Series.ZERO);
        for (Parameters owner : List.of(values, plant.values())) {
            Series out = owner.find(Keys.OUTAGE).orElse(Series.ZERO);
            IntStream.range(0, Math.max(must.size(), out.size()))
                    .filter(step -> must.at(step) > 0 && out.at(step) > 0)
                    .findFirst()
                    .ifPresent(step -> faults.add(unit.fault(
                            Keys.MUST_RUN,
                            "must run during an outage, in step " + (step + 1),
                            "Change one of the two.")));
        }
        if (values.has(Keys.STATE_AGE) && !values.has(Keys.RUNNING)) {
            faults.add(
                    unit.fault(Keys.STATE_AGE, "has a state_age, and does not say whether it ran", "Add 'running'."));
        }
        if (unit.isPumpUnit()
                && values.find(Keys.TURBINE_EFFICIENCY).orElse(List.of()).stream()
                        .flatMap(curve -> curve.find(Keys.POINTS).stream())
                        .anyMatch(curve -> curve.y().stream().anyMatch(percent -> percent == 0))) {
            faults.add(unit.fault(Keys.TURBINE_EFFICIENCY, "pumps with an efficiency of 0", "Remove that point."));
        }
    }

    private void head(Named plant, Named reservoir) {
        if (!reservoir.values().has(Keys.LEVELS)) {
            faults.add(reservoir.fault(
                    Keys.LEVELS,
                    "feeds the units of '" + plant.name() + "', but has no levels",
                    "Add 'levels', as points of [Mm3, metres]."));
        }
        double top = reservoir
                .values()
                .find(Keys.LEVELS)
                .map(levels -> levels.at(levels.lastX()))
                .orElse(Double.POSITIVE_INFINITY);
        plant.values()
                .find(Keys.OUTLET_LEVEL)
                .filter(outlet -> outlet >= top)
                .ifPresent(outlet -> faults.add(plant.fault(
                        Keys.OUTLET_LEVEL,
                        "has its outlet at %s m, and its reservoir reaches only %s m"
                                .formatted(Numbers.brief(outlet), Numbers.brief(top)),
                        "Give both in metres above sea level.")));
    }

    private void turbine(Named unit, List<Parameters> curves) {
        if (curves.isEmpty()) {
            faults.add(
                    unit.fault(Keys.TURBINE_EFFICIENCY, "has no turbine curve", "Give at least one {head, points}."));
        }
        Set<Double> heads = new HashSet<>();
        for (Parameters curve : curves) {
            curve.find(Keys.HEAD)
                    .filter(head -> !heads.add(head))
                    .ifPresent(head -> faults.add(curve.fault(
                            Keys.HEAD,
                            "Unit '%s' has two curves for the head %s m.".formatted(unit.name(), Numbers.brief(head)),
                            "Keep one of them.")));
            percent(unit, curve, Keys.POINTS);
        }
    }

    private void percent(Named unit, Parameters owner, Parameter<Curve> key) {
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
