package io.headrace.hydraulics.physics;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Duty;
import io.headrace.api.model.Series;
import io.headrace.api.model.TurbineCurve;
import io.headrace.api.model.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** One unit at a given net head. Flows are in m3/s, heads in metres and powers in MW. */
public final class Turbine {
    /** MW per m3/s and metre. */
    public static final double WATER_WEIGHT = 0.00981;

    /** A unit whose curves begin at no flow must still pass some water to count as running. */
    private static final double LEAST_RUNNING_FLOW = 1e-3;

    /** A zone that is missed by no more than this, in m3/s or MW, is kept. */
    private static final double KEPT = 1e-6;

    private static final int MOTOR_ROUNDS = 12;

    private final Unit unit;
    private final List<TurbineCurve> curves;
    private final Curve leastFlow;
    private final Curve largestFlow;
    private final double[] breakpoints;
    private final Duty duty;
    private final int step;
    private final List<Turbine> zones;

    /** The unit with its own limits only. */
    public Turbine(Unit unit) {
        this(unit, Duty.FREE, 0);
    }

    /** The unit with the limits of one step. */
    public Turbine(Unit unit, int step) {
        this(unit, unit.duty(), step);
    }

    private Turbine(Unit unit, Duty duty, int step) {
        this.unit = unit;
        this.duty = duty;
        this.step = step;
        curves = unit.turbineEfficiency();
        zones = unit.zones().stream()
                .map(zone -> new Turbine(
                        unit.toBuilder()
                                .turbineEfficiency(zone.turbineEfficiency())
                                .minPower(Math.max(unit.minPower(), zone.minPower()))
                                .maxPower(Math.min(unit.maxPower(), zone.maxPower()))
                                .zones(List.of())
                                .build(),
                        duty,
                        step))
                .toList();
        Series heads = Series.generate(curves.size(), i -> curves.get(i).head());
        leastFlow = new Curve(
                heads,
                Series.generate(
                        curves.size(),
                        i -> Math.max(
                                LEAST_RUNNING_FLOW, curves.get(i).efficiency().firstX())));
        largestFlow = new Curve(
                heads,
                Series.generate(curves.size(), i -> curves.get(i).efficiency().lastX()));
        breakpoints = (zones.isEmpty()
                        ? curves.stream().flatMapToDouble(curve -> curve.efficiency().x().stream())
                        : zones.stream().flatMapToDouble(Turbine::breakpoints))
                .map(flow -> Math.max(LEAST_RUNNING_FLOW, flow))
                .sorted()
                .distinct()
                .toArray();
    }

    public Unit unit() {
        return unit;
    }

    /** The flows at which some efficiency curve bends, rising. */
    public DoubleStream breakpoints() {
        return Arrays.stream(breakpoints);
    }

    /** A copy of the {@link #breakpoints}. */
    public double[] breakpointArray() {
        return breakpoints.clone();
    }

    /** The least flow at any head. */
    public double lowestFlow() {
        return breakpoints[0];
    }

    /** The largest flow at any head. */
    public double highestFlow() {
        return breakpoints[breakpoints.length - 1];
    }

    /** The unit as it is within each of its operating zones. None if it has one range. */
    public List<Turbine> zones() {
        return zones;
    }

    /** The position of the zone that it runs in: the most efficient of those that allow the flow, or else the nearest. */
    public int zoneAt(double flow, double netHead) {
        int best = 0;
        double leastMiss = Double.POSITIVE_INFINITY;
        double mostPower = 0;
        for (int index = 0; index < zones.size(); index++) {
            double power = zones.get(index).power(flow, netHead);
            double miss = zones.get(index).miss(flow, netHead, power);
            if (miss < leastMiss || (miss == leastMiss && power > mostPower)) {
                best = index;
                leastMiss = miss;
                mostPower = power;
            }
        }
        return best;
    }

    /** About the m3/s by which a flow lies outside the limits, or infinity if no flow keeps them. */
    private double miss(double flow, double netHead, double power) {
        if (minPower() > maxPower() || leastFlow(netHead) > largestFlow(netHead)) {
            return Double.POSITIVE_INFINITY;
        }
        double flows = Math.max(leastFlow(netHead) - flow, flow - largestFlow(netHead));
        double powers = Math.max(minPower() - power, power - maxPower());
        return Math.max(flows, powers) <= KEPT ? 0 : Math.max(flows, powers / (WATER_WEIGHT * Math.max(1, netHead)));
    }

    /** What a turbine gives, or a pump takes. */
    public double power(double flow, double netHead) {
        if (!zones.isEmpty()) {
            return zones.get(zoneAt(flow, netHead)).power(flow, netHead);
        }
        return unit.pump()
                ? input(WATER_WEIGHT * flow * netHead * 100 / efficiency(flow, netHead))
                : output(WATER_WEIGHT * flow * netHead * efficiency(flow, netHead) / 100);
    }

    /** The share of the water's energy that a turbine and its generator deliver. */
    public double overallEfficiency(double flow, double netHead) {
        return power(flow, netHead) / (WATER_WEIGHT * flow * netHead);
    }

    public boolean isOut() {
        return duty.outage().at(step) > 0;
    }

    /** Whether its head leaves it one flow, with no limit of the step on that. */
    public boolean hasFixedSpeed() {
        return zones.isEmpty()
                && leastFlow.equals(largestFlow)
                && duty.minDischarge().at(step) == 0
                && Double.isInfinite(duty.maxDischarge().at(step));
    }

    public boolean mustRun() {
        return duty.mustRun().at(step) > 0;
    }

    double leastFlow(double netHead) {
        return Math.max(leastFlow.at(netHead), duty.minDischarge().at(step));
    }

    double largestFlow(double netHead) {
        return Math.min(largestFlow.at(netHead), duty.maxDischarge().at(step));
    }

    double minPower() {
        return Math.max(unit.minPower(), duty.minPower().at(step));
    }

    double maxPower() {
        return Math.min(unit.maxPower(), duty.maxPower().at(step));
    }

    /** How far inside a limit the running unit is, in the limit's unit. It is negative outside. */
    public double margin(UnitLimit limit, double flow, double netHead) {
        if (!zones.isEmpty()) {
            return zones.get(zoneAt(flow, netHead)).margin(limit, flow, netHead);
        }
        return switch (limit) {
            case MIN_FLOW -> flow - leastFlow(netHead);
            case MAX_FLOW -> largestFlow(netHead) - flow;
            case MIN_POWER -> power(flow, netHead) - minPower();
            case MAX_POWER -> maxPower() - power(flow, netHead);
        };
    }

    private double efficiency(double flow, double netHead) {
        TurbineCurve below = curves.get(0);
        for (TurbineCurve above : curves) {
            if (netHead < above.head()) {
                double low = below.efficiency().at(flow);
                return netHead <= below.head()
                        ? low
                        : low
                                + (above.efficiency().at(flow) - low)
                                        * (netHead - below.head())
                                        / (above.head() - below.head());
            }
            below = above;
        }
        return below.efficiency().at(flow);
    }

    /** Solves output = shaft power times the efficiency at that output, which is linear between the curve's points. */
    private double output(double shaftPower) {
        Curve generator = unit.generatorEfficiency();
        double lastExcess = 0;
        for (int i = 0; i < generator.size(); i++) {
            double given = shaftPower * generator.y().at(i) / 100;
            double excess = given - generator.x().at(i);
            if (excess <= 0) {
                return i == 0
                        ? given
                        : generator.x().at(i)
                                + (generator.x().at(i) - generator.x().at(i - 1)) * excess / (lastExcess - excess);
            }
            lastExcess = excess;
        }
        return shaftPower * generator.y().at(generator.size() - 1) / 100;
    }

    /** Solves input times the efficiency at that input = shaft power. The efficiency changes slowly, so this settles fast. */
    private double input(double shaftPower) {
        double input = shaftPower;
        for (int round = 0; round < MOTOR_ROUNDS; round++) {
            input = shaftPower * 100 / unit.generatorEfficiency().at(input);
        }
        return input;
    }
}
