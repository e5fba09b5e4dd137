package io.headrace.io.study;

import io.headrace.api.model.Curve;
import io.headrace.api.model.OperatingZone;
import io.headrace.api.model.TurbineCurve;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import java.util.Comparator;
import java.util.List;

/** The keys of a turbine's efficiency and of its operating zones, and the objects that they make. */
final class ZoneKeys {
    static final Parameter<Double> HEAD =
            Parameter.number("head", Range.POSITIVE, "The net head, in metres.").required();
    static final Parameter<Curve> POINTS = Parameter.of(
                    "points",
                    new ValueType.Points(Range.NOT_NEGATIVE, Range.between(0, 100)),
                    "Points of [m3/s, percent], over the whole flow range.")
            .required();
    static final Parameter<List<Parameters>> TURBINE_EFFICIENCY = Parameter.list(
            "turbine_efficiency",
            ValueType.Group.of(HEAD, POINTS),
            "A curve for each of some heads. A zone without any takes its unit's.");
    static final Parameter<String> NAME =
            Parameter.text("name", "Its name within the unit.").required();
    static final Parameter<Double> MIN_POWER = Parameter.number("min_power", Range.NOT_NEGATIVE, "The least MW in it.")
            .withDefault(0.0);
    static final Parameter<Double> MAX_POWER =
            Parameter.number("max_power", Range.POSITIVE, "The most MW in it; no limit if left out.");
    static final Parameter<List<Parameters>> ZONES = Parameter.list(
                    "zones",
                    ValueType.Group.of(NAME, MIN_POWER, MAX_POWER, TURBINE_EFFICIENCY),
                    "Needle combinations, or the ranges between forbidden ones. A running unit is inside one.")
            .withDefault(List.of());

    private ZoneKeys() {}

    static List<OperatingZone> zones(Parameters unit) {
        return unit.get(ZONES).stream()
                .map(zone -> new OperatingZone(
                        zone.get(NAME),
                        ownCurves(zone.has(TURBINE_EFFICIENCY) ? zone : unit),
                        zone.get(MIN_POWER),
                        zone.find(MAX_POWER).orElse(Double.POSITIVE_INFINITY)))
                .toList();
    }

    /** A unit's own, or those of its zone with the largest flow. */
    static List<TurbineCurve> curves(Parameters unit) {
        return zones(unit).stream()
                .map(OperatingZone::turbineEfficiency)
                .max(Comparator.comparingDouble(curves -> curves.stream()
                        .mapToDouble(curve -> curve.efficiency().lastX())
                        .max()
                        .orElseThrow()))
                .orElseGet(() -> ownCurves(unit));
    }

    private static List<TurbineCurve> ownCurves(Parameters owner) {
        return owner.get(TURBINE_EFFICIENCY).stream()
                .map(curve -> new TurbineCurve(curve.get(HEAD), curve.get(POINTS)))
                .sorted(Comparator.comparingDouble(TurbineCurve::head))
                .toList();
    }
}
