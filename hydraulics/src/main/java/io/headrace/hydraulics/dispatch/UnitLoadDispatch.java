package io.headrace.hydraulics.dispatch;

import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.Turbine;
import io.headrace.hydraulics.physics.UnitLimit;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The best ways to share water among a set of running units, from their least flows to their largest. */
public final class UnitLoadDispatch {
    private static final int MOST_SWEEPS = 30;
    private static final double INSIDE = 1e-8;
    private static final double PROBE = 1e-5;

    /** A point is dropped if the line between its neighbours misses it by less than this share of its power. */
    private static final double STRAIGHT = 1e-4;

    /** Each unit's range is cut into at least so many parts, since losses bend it between its curves' points. */
    private static final int PARTS = 5;

    private static final int UNEVEN_PARTS = 4;

    /** The flow at which the zone changes is found to this share of itself. */
    private static final double ZONE_BORDER = 1e-3;

    private final Powerhouse powerhouse;
    private final double lowHead;
    private final double highHead;

    /** Takes the range of gross heads at which every point must keep the units' limits. */
    public UnitLoadDispatch(Powerhouse powerhouse, double lowHead, double highHead) {
        this.powerhouse = powerhouse;
        this.lowHead = lowHead;
        this.highHead = highHead;
    }

    /** Unit flows by rising total, or none if these units cannot run together. A team's units keep equal flows. */
    public List<double[]> path(List<int[]> teams) {
        BitSet running = new BitSet();
        teams.stream().flatMapToInt(Arrays::stream).forEach(running::set);
        Optional<double[]> least = fitted(corner(running, Turbine::lowestFlow));
        Optional<double[]> most = fitted(corner(running, Turbine::highestFlow));
        if (least.isEmpty()) {
            return most.stream().toList();
        }
        double[] top = most.orElse(corner(running, Turbine::highestFlow));
        double[][] grids = IntStream.range(0, top.length)
                .mapToObj(unit -> grid(unit, least.get(), top[unit]))
                .toArray(double[][]::new);
        List<double[]> points = new ArrayList<>();
        for (Optional<double[]> flows = least; flows.isPresent(); flows = steepestFrom(flows.get(), teams, grids)) {
            fitted(flows.get()).ifPresent(points::add);
        }
        return thinned(points, 0, points.size() - 1);
    }

    private double[] corner(BitSet running, ToDoubleFunction<Turbine> flow) {
        return IntStream.range(0, powerhouse.size())
                .mapToDouble(unit -> running.get(unit) ? flow.applyAsDouble(powerhouse.turbine(unit)) : 0)
                .toArray();
    }

    private double[] grid(int unit, double[] least, double high) {
        double low = least[unit];
        double[] bends = DoubleStream.concat(
                        DoubleStream.concat(powerhouse.turbine(unit).breakpoints(), zoneEdges(unit, least))
                                .filter(flow -> flow > low && flow < high)
                                .sorted(),
                        DoubleStream.of(high))
                .toArray();
        DoubleStream.Builder grid = DoubleStream.builder();
        double from = low;
        for (double to : bends) {
            int parts = high > low ? (int) Math.ceil(PARTS * (to - from) / (high - low)) : 0;
            for (int part = parts - 1; part >= 0; part--) {
                grid.add(to - (to - from) * part / parts);
            }
            from = to;
        }
        return grid.build().toArray();
    }

    /** A running unit's flows at the ends of each of its zones, and on both sides of where one takes over from another. */
    private DoubleStream zoneEdges(int unit, double[] others) {
        List<Turbine> zones = others[unit] > 0 ? powerhouse.turbine(unit).zones() : List.of();
        int[] team = {unit};
        double[] ends = IntStream.range(0, zones.size())
                .boxed()
                .flatMapToDouble(zone -> DoubleStream.of(
                                zones.get(zone).lowestFlow(), zones.get(zone).highestFlow())
                        .flatMap(flow -> new UnitLoadDispatch(powerhouse.inZone(unit, zone), lowHead, highHead)
                                .fitted(with(others, team, flow)).stream().mapToDouble(flows -> flows[unit])))
                .sorted()
                .toArray();
        DoubleToIntFunction zoneAt =
                flow -> powerhouse.zoneOf(unit, (lowHead + highHead) / 2, with(others, team, flow));
        DoubleStream.Builder edges = DoubleStream.builder();
        for (int end = 0; end < ends.length; end++) {
            edges.add(ends[end]);
            if (end > 0 && zoneAt.applyAsInt(ends[end - 1]) != zoneAt.applyAsInt(ends[end])) {
                double low = ends[end - 1];
                double high = ends[end];
                while (high - low > ZONE_BORDER * high) {
                    double middle = (low + high) / 2;
                    boolean below = zoneAt.applyAsInt(middle) == zoneAt.applyAsInt(low);
                    low = below ? middle : low;
                    high = below ? high : middle;
                }
                edges.add(low).add(high);
            }
        }
        return edges.build();
    }

    /** A path passes over the zones that are poor, though a load can call for one. So each unit gets the ends of all of its own. */
    public void addZoneEdges(List<double[]> points, List<double[]> path) {
        double[] least = path.get(0);
        List<double[]> together = new ArrayList<>();
        for (int unit = 0; unit < least.length; unit++) {
            double[] edges = zoneEdges(unit, least).toArray();
            for (int edge = 0; edge < edges.length; edge++) {
                for (double[] others : List.of(least, path.get(path.size() / 2), path.get(path.size() - 1))) {
                    points.add(with(others, new int[] {unit}, edges[edge]));
                }
                if (together.size() == edge) {
                    together.add(least.clone());
                }
                together.get(edge)[unit] = edges[edge];
            }
        }
        points.addAll(together);
    }

    /** Raises the one team, as far as it takes, that gives the most power for the added water. */
    private Optional<double[]> steepestFrom(double[] flows, List<int[]> teams, double[][] grids) {
        double power = power(flows);
        double[] best = null;
        double steepest = Double.NEGATIVE_INFINITY;
        for (int[] team : teams) {
            for (double flow : grids[team[0]]) {
                double[] trial = with(flows, team, flow);
                double slope = flow > flows[team[0]]
                        ? (power(trial) - power) / (team.length * (flow - flows[team[0]]))
                        : Double.NEGATIVE_INFINITY;
                if (slope > steepest) {
                    steepest = slope;
                    best = trial;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** Douglas and Peucker's simplification of the power against the total flow. */
    private List<double[]> thinned(List<double[]> points, int first, int last) {
        if (last - first < 2) {
            return points.subList(first, last + 1);
        }
        double[] from = points.get(first);
        double slope = (power(points.get(last)) - power(from)) / (total(points.get(last)) - total(from));
        int farthest = first;
        double largest = STRAIGHT;
        for (int i = first + 1; i < last; i++) {
            double power = power(points.get(i));
            double miss = Math.abs(1 - (power(from) + slope * (total(points.get(i)) - total(from))) / power);
            if (miss > largest) {
                largest = miss;
                farthest = i;
            }
        }
        return farthest == first
                ? List.of(from, points.get(last))
                : Stream.concat(
                                thinned(points, first, farthest).stream(),
                                thinned(points, farthest, last).stream().skip(1))
                        .toList();
    }

    /** These flows if they keep the limits or cannot be made to, and else the nearest that do. */
    public double[] nearest(double[] flows) {
        return keepsLimits(flows) ? flows : fitted(flows).orElse(flows);
    }

    /** A rule on one unit can call for a sharing that is not the best: that unit along its range, with the others low, midway or high. */
    public static void addUnevenLoadings(List<double[]> points, double[] middle) {
        double[] least = points.get(0);
        double[] most = points.get(points.size() - 1);
        BitSet running = UnitCombinations.runningIn(least);
        for (int unit :
                running.cardinality() < 2 ? new int[0] : running.stream().toArray()) {
            for (int part = 0; part <= UNEVEN_PARTS; part++) {
                for (double[] others : List.of(least, middle, most)) {
                    points.add(with(
                            others, new int[] {unit}, least[unit] + (most[unit] - least[unit]) * part / UNEVEN_PARTS));
                }
            }
        }
    }

    /** Whether the replay would let these flows pass. */
    public boolean keepsLimits(double[] flows) {
        for (int unit = 0; unit < flows.length; unit++) {
            for (UnitLimit limit : flows[unit] > 0 ? UnitLimit.ALL : List.<UnitLimit>of()) {
                if (margin(limit, unit, flows) < -ReplayedPlan.TOLERANCE) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The nearest flows that keep every running unit's limits, by Newton's method on each unit in turn. */
    public Optional<double[]> fitted(double[] wanted) {
        double[] flows = wanted.clone();
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            boolean moved = false;
            for (int unit = 0; unit < flows.length; unit++) {
                for (UnitLimit limit : flows[unit] > 0 ? UnitLimit.ALL : List.<UnitLimit>of()) {
                    moved |= moveInside(limit, unit, flows);
                }
            }
            if (!moved) {
                return Optional.of(flows);
            }
        }
        return Optional.empty();
    }

    private boolean moveInside(UnitLimit limit, int unit, double[] flows) {
        double margin = margin(limit, unit, flows);
        if (margin >= -INSIDE) {
            return false;
        }
        Turbine turbine = powerhouse.turbine(unit);
        double flow = flows[unit];
        double probe = limit == UnitLimit.MIN_FLOW || limit == UnitLimit.MIN_POWER ? PROBE : -PROBE;
        flows[unit] = flow + probe;
        double gain = margin(limit, unit, flows) - margin;
        flows[unit] = gain > 0 ? flow - margin * probe / gain : flow + Math.signum(probe) * 0.1 * turbine.highestFlow();
        flows[unit] = Math.max(turbine.lowestFlow(), Math.min(turbine.highestFlow(), flows[unit]));
        return true;
    }

    private double margin(UnitLimit limit, int unit, double[] flows) {
        double low = powerhouse.margin(limit, unit, lowHead, flows);
        return highHead > lowHead ? Math.min(low, powerhouse.margin(limit, unit, highHead, flows)) : low;
    }

    private double power(double[] flows) {
        return powerhouse.power((lowHead + highHead) / 2, flows);
    }

    public static double total(double[] flows) {
        double total = 0;
        for (double flow : flows) {
            total += flow;
        }
        return total;
    }

    public static double[] with(double[] flows, int[] team, double flow) {
        double[] changed = flows.clone();
        for (int unit : team) {
            changed[unit] = flow;
        }
        return changed;
    }
}
