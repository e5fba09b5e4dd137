package io.headrace.hydraulics.physics;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Duty;
import io.headrace.api.model.Penstock;
import io.headrace.api.model.Series;
import io.headrace.api.model.Station;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plant's units behind their shared tunnel and penstocks. {@code flows} holds m3/s for each unit, 0 where off
 * and positive also for a pump.
 */
public final class Powerhouse {
    private static final int NO_PENSTOCK = -1;

    private final Station station;
    private final Curve upperLevels;
    private final @Nullable Curve lowerLevels;
    private final List<Turbine> turbines;
    private final int[] penstocks;
    private final List<List<Integer>> equalUnits;
    private final boolean[] pumps;
    private final double linearLoss;
    private final double squareLoss;

    /** Takes the levels of the reservoirs above and, if it has any, below. */
    public Powerhouse(Station station, Curve upperLevels, @Nullable Curve lowerLevels) {
        this(station, upperLevels, lowerLevels, unit -> List.of());
    }

    /** Also takes, for each unit, the rules that name it. Units are equal only if those are. */
    public Powerhouse(Station station, Curve upperLevels, @Nullable Curve lowerLevels, IntFunction<Object> rules) {
        this.station = station;
        this.upperLevels = upperLevels;
        this.lowerLevels = lowerLevels;
        turbines = station.units().stream().map(Turbine::new).toList();
        List<String> names = station.penstocks().stream().map(Penstock::name).toList();
        penstocks = station.units().stream()
                .mapToInt(unit -> unit.penstock() == null ? NO_PENSTOCK : names.indexOf(unit.penstock()))
                .toArray();
        equalUnits = groupEquals(rules);
        pumps = new boolean[size()];
        IntStream.range(0, size())
                .forEach(unit -> pumps[unit] = station.units().get(unit).pump());
        linearLoss = 0;
        squareLoss = 0;
    }

    private Powerhouse(Powerhouse other, List<Turbine> turbines, double linearLoss, double squareLoss) {
        station = other.station;
        upperLevels = other.upperLevels;
        lowerLevels = other.lowerLevels;
        penstocks = other.penstocks;
        equalUnits = other.equalUnits;
        pumps = other.pumps;
        this.turbines = turbines;
        this.linearLoss = linearLoss;
        this.squareLoss = squareLoss;
    }

    /** With the outages and limits of each of so many steps, or none if no unit has duties. Steps with the same limits share one. */
    public List<Powerhouse> inSteps(int steps) {
        List<Duty> duties = station.units().stream().map(Unit::duty).toList();
        if (duties.stream().allMatch(Duty.FREE::equals)) {
            return List.of();
        }
        Map<List<Double>, Powerhouse> known = new HashMap<>();
        return IntStream.range(0, steps)
                .mapToObj(step -> known.computeIfAbsent(
                        duties.stream()
                                .flatMap(duty -> Stream.of(
                                        duty.outage(),
                                        duty.mustRun(),
                                        duty.minPower(),
                                        duty.maxPower(),
                                        duty.minDischarge(),
                                        duty.maxDischarge()))
                                .map(series -> series.at(step))
                                .toList(),
                        key -> inStep(step)))
                .toList();
    }

    /** With the outages and limits of one step. */
    public Powerhouse inStep(int step) {
        return new Powerhouse(
                this,
                station.units().stream().map(unit -> new Turbine(unit, step)).toList(),
                linearLoss,
                squareLoss);
    }

    /** Behind tunnels that lose linear × Q + square × Q × |Q| metres at the plant's {@link #throughput} Q. */
    public Powerhouse behind(double linear, double square) {
        return new Powerhouse(this, turbines, linear, square);
    }

    /** With one unit held in one of its zones. */
    public Powerhouse inZone(int unit, int zone) {
        List<Turbine> held = new ArrayList<>(turbines);
        held.set(unit, turbine(unit).zones().get(zone));
        return new Powerhouse(this, held, linearLoss, squareLoss);
    }

    /** With each running unit held in the zone that it is in. */
    public Powerhouse inZonesOf(double grossHead, double[] flows) {
        Powerhouse held = this;
        for (int unit = 0; unit < flows.length; unit++) {
            int zone = zoneOf(unit, grossHead, flows);
            held = zone < 0 ? held : held.inZone(unit, zone);
        }
        return held;
    }

    /** The position of the zone that a unit runs in, or -1 if it stands or has none. */
    public int zoneOf(int unit, double grossHead, double[] flows) {
        return flows[unit] > 0 && !turbine(unit).zones().isEmpty()
                ? turbine(unit).zoneAt(flows[unit], netHead(unit, grossHead, flows))
                : -1;
    }

    /** The metres lost in the tunnels that it is {@link #behind}. */
    public double tunnelLoss(double throughput) {
        return throughput * (linearLoss + squareLoss * Math.abs(throughput));
    }

    public boolean isPump(int unit) {
        return pumps[unit];
    }

    /** The m3/s that go down through the plant, which is negative while it pumps. */
    public double throughput(double[] flows) {
        double total = 0;
        for (int unit = 0; unit < flows.length; unit++) {
            total += pumps[unit] ? -flows[unit] : flows[unit];
        }
        return total;
    }

    /** Whether some of these units pump while others generate. */
    public boolean isAtOdds(BitSet running) {
        int pumping = 0;
        for (int unit = running.nextSetBit(0); unit >= 0; unit = running.nextSetBit(unit + 1)) {
            pumping += pumps[unit] ? 1 : 0;
        }
        return pumping > 0 && pumping < running.cardinality();
    }

    /** Whether these units, and no others, may run. */
    public boolean allows(BitSet running) {
        for (int unit = 0; unit < size(); unit++) {
            if (running.get(unit) ? turbine(unit).isOut() : turbine(unit).mustRun()) {
                return false;
            }
        }
        return !isAtOdds(running);
    }

    public int size() {
        return turbines.size();
    }

    public Turbine turbine(int unit) {
        return turbines.get(unit);
    }

    /** Groups of units that could change places. In each, those that can run without a start come first. */
    public List<List<Integer>> equalUnits() {
        return equalUnits;
    }

    private List<List<Integer>> groupEquals(IntFunction<Object> rules) {
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparing(unit -> turbine(unit).unit().initialState() == UnitState.STOPPED))
                .forEach(unit -> groups.computeIfAbsent(
                                List.of(traits(unit), rules.apply(unit)), key -> new ArrayList<>())
                        .add(unit));
        return List.copyOf(groups.values());
    }

    private List<Object> traits(int index) {
        Unit unit = turbine(index).unit();
        int penstock = penstocks[index];
        boolean alone = penstock == NO_PENSTOCK
                || Arrays.stream(penstocks).filter(other -> other == penstock).count() == 1;
        return List.of(
                alone ? NO_PENSTOCK : penstock,
                penstockLoss(index),
                unit.minPower(),
                unit.maxPower(),
                unit.startCost(),
                unit.turbineEfficiency(),
                unit.generatorEfficiency(),
                unit.zones(),
                unit.pump(),
                unit.duty(),
                // Equal units start in one order, which would keep them from taking turns.
                unit.duty().hasMinimumTimes() ? index : -1,
                unit.duty().stopCost().equals(Series.ZERO) ? UnitState.UNKNOWN : unit.initialState());
    }

    private double penstockLoss(int unit) {
        return penstocks[unit] == NO_PENSTOCK
                ? 0
                : station.penstocks().get(penstocks[unit]).loss();
    }

    /** Metres from the upper level to the tailwater, at the given Mm3 above and below. */
    public double grossHead(double upperVolume, double lowerVolume) {
        double tailwater = lowerLevels == null
                ? station.outletLevel()
                : Math.max(station.outletLevel(), lowerLevels.at(lowerVolume));
        return upperLevels.at(upperVolume) - tailwater;
    }

    /** The metres that a turbine gets, or that a pump must lift. */
    public double netHead(int unit, double grossHead, double[] flows) {
        double total = 0;
        double shared = 0;
        for (int other = 0; other < flows.length; other++) {
            total += flows[other];
            shared += penstocks[other] == penstocks[unit] ? flows[other] : 0;
        }
        if (pumps[unit]) {
            return grossHead
                    - tunnelLoss(-total)
                    + station.mainLoss() * total * total
                    + penstockLoss(unit) * shared * shared;
        }
        return grossHead
                - station.mainLoss() * total * total
                - penstockLoss(unit) * shared * shared
                - tunnelLoss(total)
                - lost(station.intakeLoss(), total)
                - lost(station.tailraceLoss(), total);
    }

    private static double lost(@Nullable Curve loss, double flow) {
        return loss == null ? 0 : loss.at(flow);
    }

    /** One unit's MW, which is negative for a pump. */
    public double power(int unit, double grossHead, double[] flows) {
        return flows[unit] > 0
                ? (pumps[unit] ? -1 : 1) * turbine(unit).power(flows[unit], netHead(unit, grossHead, flows))
                : 0;
    }

    /** The plant's MW. */
    public double power(double grossHead, double[] flows) {
        double total = 0;
        for (int unit = 0; unit < flows.length; unit++) {
            total += power(unit, grossHead, flows);
        }
        return total;
    }

    /** How far inside a limit a running unit is. It is negative outside. */
    public double margin(UnitLimit limit, int unit, double grossHead, double[] flows) {
        return turbine(unit).margin(limit, flows[unit], netHead(unit, grossHead, flows));
    }

    /** The most MW that a unit which stands could give or take beside those that run. Any that work against it would stop first. It is 0 if it is out. */
    public double powerIfStarted(int unit, double grossHead, double[] flows) {
        if (flows[unit] > 0 || turbine(unit).isOut()) {
            return 0;
        }
        if (!turbine(unit).zones().isEmpty()) {
            return IntStream.range(0, turbine(unit).zones().size())
                    .mapToDouble(zone -> inZone(unit, zone).powerIfStarted(unit, grossHead, flows))
                    .max()
                    .orElseThrow();
        }
        double[] started = new double[flows.length];
        Arrays.setAll(started, other -> pumps[other] == pumps[unit] ? flows[other] : 0);
        started[unit] = turbine(unit).lowestFlow();
        double most = Math.abs(power(unit, grossHead, started)) + headroom(unit, !pumps[unit], grossHead, started);
        return most >= turbine(unit).minPower() ? most : 0;
    }

    /**
     * The MW by which a unit could go up or down, within its limits and its zone, and with the other units' flows as they are. A pump
     * goes up by taking less.
     */
    public double headroom(int unit, boolean up, double grossHead, double[] flows) {
        if (flows[unit] == 0) {
            return 0;
        }
        int zone = zoneOf(unit, grossHead, flows);
        if (zone >= 0) {
            return inZone(unit, zone).headroom(unit, up, grossHead, flows);
        }
        Turbine turbine = turbine(unit);
        boolean more = up != pumps[unit];
        double[] moved = flows.clone();
        // The flow's range depends on the net head, which depends a little on the flow.
        for (int round = 0; round < 4; round++) {
            double head = netHead(unit, grossHead, moved);
            moved[unit] = more ? turbine.largestFlow(head) : turbine.leastFlow(head);
        }
        double edge = (pumps[unit] ? -1 : 1) * power(unit, grossHead, moved);
        double now = (pumps[unit] ? -1 : 1) * power(unit, grossHead, flows);
        return more ? Math.min(edge, turbine.maxPower()) - now : now - Math.max(edge, turbine.minPower());
    }
}
