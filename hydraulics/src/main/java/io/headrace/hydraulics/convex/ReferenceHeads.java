package io.headrace.hydraulics.convex;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.hydraulics.dispatch.OperatingPoint;
import io.headrace.hydraulics.dispatch.PlantRange;
import io.headrace.hydraulics.network.HorizonExcerpt;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.Plan;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The heads and the operating points of a problem's plants at some {@link ReferenceLevels}. Not thread-safe. */
public final class ReferenceHeads implements UnitMixModel.Offers {
    /** The other plants on a plant's tunnels are taken to pass this share of their largest discharge. */
    private static final double USUAL_LOAD = 2.0 / 3;

    /** So many Mm3 outlast the moment in which the pressures are found. */
    private static final double NEARLY_EMPTY = 0.02;

    /** The share of a reservoir over which the rise of a head is taken. */
    private static final double SPAN = 0.1;

    private final PlanningProblem network;
    private final ReferenceLevels levels;
    private final Map<List<Series>, HydraulicState> snapshots = new HashMap<>();
    private final Map<List<Object>, List<OperatingPoint>> offers = new HashMap<>();
    private final Map<List<Integer>, Double> rises = new HashMap<>();

    public ReferenceHeads(PlanningProblem network, ReferenceLevels levels) {
        this.network = network;
        this.levels = levels;
    }

    /** Only a rule that tells units apart, or asks for their headroom, can want a point off the envelope. */
    @Override
    public List<OperatingPoint> at(int plant, int node) {
        int step = network.stepOf(node);
        return offers.computeIfAbsent(
                List.of(network.powerhouse(plant, node), levels.at(step), openings(step)),
                key -> UnitMixModel.pointsOf(range(plant, node, levels.at(step)), network, plant));
    }

    /** What a plant with units can do at a node, with the given Mm3 in the reservoirs. */
    public PlantRange range(int plant, int node, Series volumes) {
        return new PlantRange(network.powerhouse(plant, node), headByThroughput(plant, network.stepOf(node), volumes));
    }

    /** The metres that a plant's head gains per Mm3 in a reservoir, around the reference. */
    public double rise(int plant, int reservoir, int step) {
        return rises.computeIfAbsent(List.of(plant, reservoir, step), key -> {
            double full = network.reservoir(reservoir).maxVolume();
            double[] volumes = levels.at(step).toArray();
            double high = Math.min(full, volumes[reservoir] + SPAN * full / 2);
            double low = Math.max(0, high - SPAN * full);
            if (high <= low || !setsHead(reservoir, plant)) {
                return 0.0;
            }
            volumes[reservoir] = high;
            double upper = headByThroughput(plant, step, Series.of(volumes)).applyAsDouble(0);
            volumes[reservoir] = low;
            double lower = headByThroughput(plant, step, Series.of(volumes)).applyAsDouble(0);
            // Behind a shut or dry tunnel there is no head to speak of.
            return Math.min(upper, lower) > 0 ? (upper - lower) / (high - low) : 0;
        });
    }

    private boolean setsHead(int reservoir, int plant) {
        int way = network.ways().ofPlant(plant);
        return IntStream.of(network.ways().from(way), network.ways().to(way))
                .anyMatch(point -> point == reservoir
                        || (network.ways().isJunction(point)
                                && network.basins().of(point)
                                        == network.basins().of(reservoir)));
    }

    /** Whether any volume changes the head of any plant with units. */
    public boolean varies() {
        return IntStream.range(0, network.plants())
                .filter(plant -> network.powerhouse(plant).isPresent())
                .anyMatch(plant -> IntStream.range(0, network.reservoirs())
                        .anyMatch(reservoir -> setsHead(reservoir, plant)
                                && network.basins()
                                        .levels(reservoir)
                                        .filter(curve -> curve.at(network.reservoir(reservoir)
                                                        .maxVolume())
                                                > curve.at(0))
                                        .isPresent()));
    }

    /** The gross head of a plant with units against its throughput, with the given Mm3 in the reservoirs. */
    public DoubleUnaryOperator headByThroughput(int plant, int step, Series volumes) {
        Waterways ways = network.ways();
        int above = ways.from(ways.ofPlant(plant));
        int below = ways.to(ways.ofPlant(plant));
        if (ways.isJunction(above) || ways.isJunction(below)) {
            return snapshots
                    .computeIfAbsent(List.of(volumes, openings(step)), key -> snapshot(step, volumes))
                    .headByThroughput(plant, 0);
        }
        double head = network.powerhouse(plant)
                .orElseThrow()
                .grossHead(volumes.at(above), ways.isReservoir(below) ? volumes.at(below) : 0);
        return throughput -> head;
    }

    private Series openings(int step) {
        return Series.of(network.watercourse().tunnels().stream()
                .mapToDouble(tunnel -> tunnel.opening().at(step))
                .toArray());
    }

    /** The water of the first minute of a step. */
    private HydraulicState snapshot(int step, Series volumes) {
        Watercourse part = HorizonExcerpt.of(network.watercourse(), series -> Series.constant(series.at(step)));
        Watercourse filled = part.toBuilder()
                .reservoirs(IntStream.range(0, network.reservoirs())
                        .mapToObj(index -> part.reservoirs().get(index).toBuilder()
                                .startVolume(Math.max(NEARLY_EMPTY, volumes.at(index)))
                                .build())
                        .toList())
                .build();
        PlanningProblem moment = PlanningProblem.deterministic(
                new TimeGrid(network.time().startOf(step), List.of(Duration.ofMinutes(1)), 1),
                filled,
                new EndValue.PerReservoir(Map.of()));
        Plan plan = Plan.idle(moment);
        IntStream.range(0, moment.plants())
                .forEach(plant -> plan.flows()[moment.ways().ofPlant(plant)][0] =
                        USUAL_LOAD * moment.plant(plant).generation().maxDischarge());
        return HydraulicState.of(moment, plan);
    }
}
