package io.headrace.api.model;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A watercourse with every kind of object, and with no value at its default. */
final class Rivers {
    private Rivers() {}

    static Watercourse everything() {
        Series two = Series.of(1, 2);
        Curve curve = Curve.through(0, 1, 5, 9);
        Reach reach = new Reach("Lower", Duration.ofHours(2), 3, Curve.through(1, 0.5, 2, 0.5), Curve.through(-2, 4));
        Station station =
                new Station(1, 2, List.of(new Penstock("P", 0.1)), List.of(unit(two, curve)), curve, curve, 3.0);
        return new Watercourse(
                List.of(new Reservoir(
                        "Upper",
                        9,
                        5,
                        two,
                        1,
                        two,
                        curve,
                        reach,
                        7,
                        SteppedValue.flat(3),
                        curve,
                        "Weir",
                        4.0,
                        true,
                        Set.of(Reservoir.Default.INFLOW))),
                List.of(
                        new Plant("Units", "Upper", "A", station, reach, two, two, two),
                        new Plant("Curve", "Upper", "A", new PowerCurve(curve), reach, two, two, two)),
                List.of(new Pump("Lift", "Lower", "Upper", 3, 4, "A", two, 0, 0, UnitState.UNKNOWN, two)),
                List.of(new Gate("Gate", "Upper", reach, two, two)),
                List.of(new Area("A", two, two, two, two, two, two, two)),
                List.of(new ThermalUnit("Gas", "A", two, two, two, true)),
                List.of(new Line("Cable", "A", "B", two, two)),
                List.of(new Junction("Creek", two, two, 300, reach, 2, "Shaft")),
                List.of(new Tunnel(
                        "Tunnel",
                        "Upper",
                        "Creek",
                        0.1,
                        two,
                        1,
                        2,
                        new TunnelGate(List.of(0.0, 0.5), false, two, 0.5, two))),
                List.of(new River("River", "Upper", curve, two, reach)),
                List.of(new Limit(
                        "Ramp",
                        List.of(new Limit.Term(Measure.POWER, "Curve")),
                        Limit.Bound.RAMP_UP,
                        two,
                        two,
                        6.0,
                        true)),
                List.of(reserve(two)),
                List.of(new CutSet("Cuts", List.of("Upper"), Series.of(7), List.of(Series.of(8)))),
                List.of(new Contract(
                        "Smelter", "A", List.of(new PriceStep(two, two)), List.of(new PriceStep(two, two)))),
                List.of(new Total(
                        "Band", List.of(new Limit.Term(Measure.FLOW, "Gate")), two, two, 3, two, two, two, two, true)));
    }

    private static Unit unit(Series two, Curve curve) {
        Duty duty = new Duty(
                two, two, two, two, two, two, two, two, Duration.ofHours(3), Duration.ofHours(4), Duration.ofHours(5));
        return new Unit(
                "G1",
                List.of(new TurbineCurve(100, curve)),
                "P",
                1,
                2,
                3,
                UnitState.RUNNING,
                curve,
                true,
                duty,
                new Droop(5, 2, 6, two),
                List.of(new OperatingZone("Low", List.of(new TurbineCurve(90, curve)), 1, 2)));
    }

    private static Reserve reserve(Series two) {
        return new Reserve(
                "Up",
                Reserve.Kind.FRR,
                true,
                List.of("G1"),
                two,
                two,
                Map.of("G1", two),
                true,
                false,
                Map.of("G1", two),
                new ReserveSale(two, two, 1, Duration.ofHours(4)),
                Map.of("G1", new ReserveTerms(two, two, two, two, two, two)),
                two,
                List.of(new ReserveLimit("Most", List.of("G1"), two)));
    }
}
