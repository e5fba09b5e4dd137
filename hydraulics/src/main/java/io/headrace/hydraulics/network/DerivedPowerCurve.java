package io.headrace.hydraulics.network;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Generation;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.hydraulics.physics.ConcaveHull;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.UnitLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A concave curve for a plant with units, at the head of half-full reservoirs. It is the upper hull of what the units can
 * make together, so a point between two corners stands for running part of the time at each.
 */
public final class DerivedPowerCurve {
    private static final int FLOWS_PER_UNIT = 40;
    private static final int MOST_SWEEPS = 50;
    /** A corner is worth having if it adds this fraction of the capacity. */
    private static final double WORTHWHILE = 1e-3;

    private final Powerhouse powerhouse;
    private final double head;
    private final double[][] choices;

    private record OperatingPoint(double[] flows, double discharge, double power) {
        double gain(double waterPrice) {
            return power - waterPrice * discharge;
        }
    }

    private DerivedPowerCurve(Powerhouse powerhouse, double head) {
        this.powerhouse = powerhouse;
        this.head = head;
        choices = IntStream.range(0, powerhouse.size())
                .mapToObj(powerhouse::turbine)
                .map(turbine -> DoubleStream.concat(
                                DoubleStream.concat(DoubleStream.of(0), turbine.breakpoints()),
                                IntStream.range(1, FLOWS_PER_UNIT)
                                        .mapToDouble(index -> turbine.lowestFlow()
                                                + (turbine.highestFlow() - turbine.lowestFlow())
                                                        * index
                                                        / FLOWS_PER_UNIT))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The curve of each plant with units, by name. Throws an {@link InvalidInputException} for one that cannot run. */
    public static Map<String, PowerCurve> of(TimeGrid time, Watercourse watercourse) {
        PlanningProblem network = PlanningProblem.deterministic(time, watercourse, EndValue.of(watercourse));
        Map<String, PowerCurve> curves = new LinkedHashMap<>();
        for (int plant = 0; plant < network.plants(); plant++) {
            if (network.powerhouse(plant).isPresent()) {
                Powerhouse powerhouse = network.powerhouse(plant).orElseThrow();
                int lower = network.ways().to(network.ways().ofPlant(plant));
                double head = powerhouse.grossHead(
                        network.reservoir(network.ways().from(network.ways().ofPlant(plant)))
                                        .maxVolume()
                                / 2,
                        network.ways().isReservoir(lower)
                                ? network.reservoir(lower).maxVolume() / 2
                                : 0);
                String name = network.plant(plant).name();
                curves.put(name, new DerivedPowerCurve(powerhouse, head).curve(name));
            }
        }
        return curves;
    }

    /** A watercourse in which the named plants have the given curves. */
    public static Watercourse apply(Map<String, PowerCurve> curves, Watercourse watercourse) {
        return watercourse.toBuilder()
                .plants(watercourse.plants().stream()
                        .map(plant -> plant.toBuilder()
                                .generation(Optional.<Generation>ofNullable(curves.get(plant.name()))
                                        .orElse(plant.generation()))
                                .build())
                        .toList())
                .build();
    }

    private PowerCurve curve(String name) {
        OperatingPoint idle = point(new double[choices.length]);
        OperatingPoint full = best(0, idle);
        if (!(full.power > 0)) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "No unit of plant '%s' can run at the gross head of %s m that half-full reservoirs give."
                            .formatted(name, Numbers.brief(head)),
                    "Check its levels and power limits, or give it a 'curve'.");
        }
        List<OperatingPoint> found = new ArrayList<>(List.of(full));
        refine(idle, full, WORTHWHILE * full.power, found);
        found.sort(Comparator.comparingDouble(OperatingPoint::discharge));
        // The search is local, so a later find can leave an earlier one under the hull.
        found.add(0, idle);
        List<OperatingPoint> hull = ConcaveHull.corners(found, OperatingPoint::discharge, OperatingPoint::power);
        return new PowerCurve(new Curve(
                Series.generate(hull.size(), index -> hull.get(index).discharge),
                Series.generate(hull.size(), index -> hull.get(index).power)));
    }

    /** The loading that earns most, with water priced at the slope of a chord, is the furthest above that chord. */
    private void refine(OperatingPoint low, OperatingPoint high, double worthwhile, List<OperatingPoint> found) {
        double price = slope(low, high);
        OperatingPoint best = Collections.max(
                List.of(best(price, low), best(price, high)), Comparator.comparingDouble(point -> point.gain(price)));
        if (best.gain(price) > low.gain(price) + worthwhile
                && best.discharge > low.discharge
                && best.discharge < high.discharge) {
            found.add(best);
            refine(low, best, worthwhile, found);
            refine(best, high, worthwhile, found);
        }
    }

    /** Changes one unit at a time, for as long as that gains. */
    private OperatingPoint best(double waterPrice, OperatingPoint start) {
        OperatingPoint best = start;
        boolean gained = true;
        for (int sweep = 0; gained && sweep < MOST_SWEEPS; sweep++) {
            gained = false;
            for (int unit = 0; unit < choices.length; unit++) {
                for (double flow : choices[unit]) {
                    double[] flows = best.flows.clone();
                    flows[unit] = flow;
                    OperatingPoint other = point(flows);
                    if (other.gain(waterPrice) > best.gain(waterPrice) && isAllowed(flows)) {
                        best = other;
                        gained = true;
                    }
                }
            }
        }
        return best;
    }

    private boolean isAllowed(double[] flows) {
        return IntStream.range(0, flows.length)
                .allMatch(unit -> flows[unit] == 0
                        || UnitLimit.ALL.stream()
                                .allMatch(limit -> powerhouse.margin(limit, unit, head, flows) >= -1e-9));
    }

    private OperatingPoint point(double[] flows) {
        return new OperatingPoint(flows, Arrays.stream(flows).sum(), powerhouse.power(head, flows));
    }

    private static double slope(OperatingPoint from, OperatingPoint to) {
        return (to.power - from.power) / (to.discharge - from.discharge);
    }
}
