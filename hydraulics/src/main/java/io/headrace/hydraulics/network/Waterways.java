package io.headrace.hydraulics.network;

import io.headrace.api.model.Junction;
import io.headrace.api.model.Reach;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.ScenarioTree;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every way that water goes from one point to another. The points are numbered: reservoirs, then junctions and rivers.
 * So are the ways: plants, then pumps, gates, each point's spill, tunnels, releases into rivers, and pump units. A
 * river's spill is its flow.
 */
public final class Waterways {
    public static final int SEA = -1;

    /** In place of a way that an object does not have. */
    public static final int NONE = -1;

    private final TimeGrid time;
    private final ScenarioTree tree;
    private final Watercourse watercourse;
    private final List<Waterway> ways = new ArrayList<>();
    private final List<String> points = new ArrayList<>();
    private final int[] releases;
    private final int[] lifts;
    private final int[] destinations;
    private final int[][] leaving;
    private final int[][] entering;

    private record Waterway(int from, int to, TravelTime travel, List<Object> identity) {}

    /** Takes the terms of a sum over flows. The same sum then serves a program and a replay. */
    @FunctionalInterface
    public interface FlowTerms {
        void add(int way, int node, double coefficient);
    }

    Waterways(TimeGrid time, ScenarioTree tree, Watercourse watercourse) {
        this.time = time;
        this.tree = tree;
        this.watercourse = watercourse;
        watercourse.reservoirs().forEach(reservoir -> points.add(reservoir.name()));
        watercourse.junctions().forEach(junction -> points.add(junction.name()));
        watercourse.rivers().forEach(river -> points.add(river.name()));
        watercourse.plants().forEach(plant -> add("plant", plant.name(), plant.from(), plant.tailrace()));
        watercourse
                .pumps()
                .forEach(pump -> add("pump", pump.name(), pump.from(), new Reach(pump.to(), Duration.ZERO, 0)));
        watercourse.gates().forEach(gate -> add("gate", gate.name(), gate.from(), gate.outlet()));
        watercourse
                .reservoirs()
                .forEach(reservoir -> add("spill", reservoir.name(), reservoir.name(), reservoir.spill()));
        watercourse.junctions().forEach(junction -> add("spill", junction.name(), junction.name(), junction.spill()));
        watercourse.rivers().forEach(river -> add("spill", river.name(), river.name(), river.outlet()));
        watercourse
                .tunnels()
                .forEach(tunnel ->
                        add("tunnel", tunnel.name(), tunnel.from(), new Reach(tunnel.to(), Duration.ZERO, 0)));
        releases = watercourse.rivers().stream()
                .mapToInt(river -> river.from() == null
                        ? NONE
                        : add("release", river.name(), river.from(), Reach.into(river.name())))
                .toArray();
        lifts = watercourse.plants().stream()
                .mapToInt(plant -> plant.units().stream().anyMatch(Unit::pump)
                        ? add("lift", plant.name(), plant.tailrace().to(), Reach.into(plant.from()))
                        : NONE)
                .toArray();
        leaving = byPoint(Waterway::from);
        entering = byPoint(Waterway::to);
        destinations = IntStream.range(0, points()).map(this::followRivers).toArray();
    }

    private int add(String kind, String name, @Nullable String from, Reach reach) {
        ways.add(new Waterway(point(from), point(reach.to()), new TravelTime(time, reach), List.of(kind, name)));
        return ways.size() - 1;
    }

    private int followRivers(int start) {
        int point = start;
        for (int reach = 0; isRiver(point) && reach < points(); reach++) {
            point = to(ofSpill(point));
        }
        return point;
    }

    /** The number of reservoirs, junctions and rivers. */
    public int points() {
        return points.size();
    }

    /** The point of that name, or {@link #SEA} for none. */
    public int point(@Nullable String name) {
        if (name != null && !points.contains(name)) {
            throw new IllegalArgumentException(
                    "There is no reservoir, junction or river named '" + name + "', only " + points);
        }
        return name == null ? SEA : points.indexOf(name);
    }

    public String name(int point) {
        return points.get(point);
    }

    /** Such as {@code reservoir}. */
    public String kind(int point) {
        return isReservoir(point) ? "reservoir" : isRiver(point) ? "river" : "junction";
    }

    public boolean isReservoir(int point) {
        return point >= 0 && point < watercourse.reservoirs().size();
    }

    public boolean isJunction(int point) {
        return point >= watercourse.reservoirs().size() && !isRiver(point);
    }

    public boolean isRiver(int point) {
        return point >= pointOfRiver(0);
    }

    public int pointOfJunction(int junction) {
        return watercourse.reservoirs().size() + junction;
    }

    public int pointOfRiver(int river) {
        return pointOfJunction(watercourse.junctions().size()) + river;
    }

    public Junction junction(int point) {
        return watercourse.junctions().get(point - pointOfJunction(0));
    }

    /** The point itself, or for a river the first point below it that is none. */
    public int destination(int point) {
        return point == SEA ? SEA : destinations[point];
    }

    private int[][] byPoint(ToIntFunction<Waterway> end) {
        return IntStream.range(0, points())
                .mapToObj(point -> IntStream.range(0, ways.size())
                        .filter(way -> end.applyAsInt(ways.get(way)) == point)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** The number of waterways. */
    public int size() {
        return ways.size();
    }

    /** A value that is equal for the same way in another watercourse, where its number may differ. */
    public List<Object> identity(int way) {
        return ways.get(way).identity();
    }

    /** The way through a plant's turbines, given the plant's position in the watercourse. Those below are alike. */
    public int ofPlant(int plant) {
        return plant;
    }

    public int ofPump(int pump) {
        return watercourse.plants().size() + pump;
    }

    public int ofGate(int gate) {
        return ofPump(watercourse.pumps().size()) + gate;
    }

    /** The way of a point's spill, which for a river is its whole flow. */
    public int ofSpill(int point) {
        return ofGate(watercourse.gates().size()) + point;
    }

    public int ofTunnel(int tunnel) {
        return ofSpill(points()) + tunnel;
    }

    public boolean isTunnel(int way) {
        return way >= ofTunnel(0) && way < ofTunnel(watercourse.tunnels().size());
    }

    /** The way from a river's reservoir into it, or {@link #NONE}. */
    public int ofRelease(int river) {
        return releases[river];
    }

    /** The way up through a plant's pump units, or {@link #NONE}. */
    public int ofLift(int plant) {
        return lifts[plant];
    }

    /** The most m3/s that a way can pass in any step, which is infinite unless it is a plant's, a pump's or a gate's. */
    public double capacity(int way) {
        for (int plant = 0; plant < lifts.length; plant++) {
            if (lifts[plant] == way) {
                return watercourse.plants().get(plant).units().stream()
                        .filter(Unit::pump)
                        .mapToDouble(Unit::maxDischarge)
                        .sum();
            }
        }
        if (way < ofPump(0)) {
            return watercourse.plants().get(way).generation().maxDischarge();
        }
        return way < ofGate(0)
                ? watercourse.pumps().get(way - ofPump(0)).maxFlow()
                : way < ofSpill(0)
                        ? watercourse.gates().get(way - ofGate(0)).maxFlow().stream()
                                .max()
                                .orElseThrow()
                        : Double.POSITIVE_INFINITY;
    }

    /** The point that a way drains, or {@link #SEA}. */
    public int from(int way) {
        return ways.get(way).from();
    }

    /** The point that a way fills, or {@link #SEA}. */
    public int to(int way) {
        return ways.get(way).to();
    }

    /**
     * The mean m3/s that the ways bring a point at a node, less what they take.
     *
     * @return the part that left before the start, and so depends on no flow
     */
    public double netFlow(int point, int node, FlowTerms terms) {
        for (int way : leaving[point]) {
            terms.add(way, node, -1);
        }
        return arrivals(point, node, tree.stepOf(node), 1 / time.hours(tree.stepOf(node)), terms);
    }

    /**
     * The Mm3 still on their way to a reservoir after a node of the last step.
     *
     * @return the part that left before the start
     */
    public double inTransit(int reservoir, int leaf, FlowTerms terms) {
        double past = arrivals(reservoir, leaf, time.steps(), TimeGrid.MM3_PER_M3S_HOUR, terms);
        for (int river = pointOfRiver(0); river < points(); river++) {
            past += destinations[river] == reservoir
                    ? arrivals(river, leaf, time.steps(), TimeGrid.MM3_PER_M3S_HOUR, terms)
                    : 0;
        }
        return past;
    }

    private double arrivals(int point, int node, int period, double perHour, FlowTerms terms) {
        double past = 0;
        for (int way : entering[point]) {
            TravelTime travel = ways.get(way).travel();
            for (TravelTime.Arrival share : travel.arrivingIn(period)) {
                terms.add(way, tree.nodeOf(tree.scenarioAt(node), share.step()), share.hours() * perHour);
            }
            past += travel.fromThePast(period) * perHour;
        }
        return past;
    }
}
