package io.headrace.hydraulics.network;

import io.headrace.api.model.Reach;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.ScenarioTree;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Every way that water leaves a reservoir, numbered: plants, then pumps, gates and spills. */
public final class Waterways {
    public static final int SEA = -1;

    private final TimeGrid time;
    private final ScenarioTree tree;
    private final Watercourse watercourse;
    private final List<Way> ways = new ArrayList<>();
    private final int[][] leaving;
    private final int[][] entering;

    private record Way(int from, int to, Travel travel) {}

    /** Takes the terms of a sum over flows. The same sum then serves a program and a replay. */
    @FunctionalInterface
    public interface Terms {
        void add(int way, int node, double coefficient);
    }

    Waterways(TimeGrid time, ScenarioTree tree, Watercourse watercourse) {
        this.time = time;
        this.tree = tree;
        this.watercourse = watercourse;
        watercourse.plants().forEach(plant -> add(plant.from(), plant.tailrace()));
        watercourse.pumps().forEach(pump -> add(pump.from(), new Reach(pump.to(), Duration.ZERO, 0)));
        watercourse.gates().forEach(gate -> add(gate.from(), gate.outlet()));
        watercourse.reservoirs().forEach(reservoir -> add(reservoir.name(), reservoir.spill()));
        leaving = byReservoir(Way::from);
        entering = byReservoir(Way::to);
    }

    private void add(String from, Reach reach) {
        ways.add(new Way(
                watercourse.reservoirIndex(from),
                reach.to() == null ? SEA : watercourse.reservoirIndex(reach.to()),
                new Travel(time, reach)));
    }

    private int[][] byReservoir(ToIntFunction<Way> end) {
        return IntStream.range(0, watercourse.reservoirs().size())
                .mapToObj(reservoir -> IntStream.range(0, ways.size())
                        .filter(way -> end.applyAsInt(ways.get(way)) == reservoir)
                        .toArray())
                .toArray(int[][]::new);
    }

    public int size() {
        return ways.size();
    }

    public int ofPlant(int plant) {
        return plant;
    }

    public int ofPump(int pump) {
        return watercourse.plants().size() + pump;
    }

    public int ofGate(int gate) {
        return ofPump(watercourse.pumps().size()) + gate;
    }

    public int ofSpill(int reservoir) {
        return ofGate(watercourse.gates().size()) + reservoir;
    }

    /** The reservoir that a way drains. */
    public int from(int way) {
        return ways.get(way).from();
    }

    /** The reservoir that a way fills, or {@link #SEA}. */
    public int to(int way) {
        return ways.get(way).to();
    }

    /**
     * The mean m3/s that the ways bring a reservoir at a node, less what they take.
     *
     * @return the part that left before the start, and so depends on no flow
     */
    public double netFlow(int reservoir, int node, Terms terms) {
        for (int way : leaving[reservoir]) {
            terms.add(way, node, -1);
        }
        return arrivals(reservoir, node, tree.stepOf(node), 1 / time.hours(tree.stepOf(node)), terms);
    }

    /**
     * The Mm3 still on their way to a reservoir after a node of the last step.
     *
     * @return the part that left before the start
     */
    public double inTransit(int reservoir, int leaf, Terms terms) {
        return arrivals(reservoir, leaf, time.steps(), TimeGrid.MM3_PER_M3S_HOUR, terms);
    }

    private double arrivals(int reservoir, int node, int period, double perHour, Terms terms) {
        double past = 0;
        for (int way : entering[reservoir]) {
            Travel travel = ways.get(way).travel();
            for (Travel.Share share : travel.arrivingIn(period)) {
                terms.add(way, tree.nodeOf(tree.scenarioAt(node), share.step()), share.hours() * perHour);
            }
            past += travel.fromThePast(period) * perHour;
        }
        return past;
    }
}
