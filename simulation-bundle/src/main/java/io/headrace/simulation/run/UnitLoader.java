package io.headrace.simulation.run;

import io.headrace.api.model.Series;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.hydraulics.dispatch.OperatingPoint;
import io.headrace.hydraulics.dispatch.PlantRange;
import io.headrace.hydraulics.dispatch.UnitHistory;
import io.headrace.hydraulics.dispatch.UnitLoadDispatch;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.PartTimeLoadings;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shares a discharge that a policy decides for a whole plant among its units, at the true head. Not thread-safe. */
final class UnitLoader {
    private static final double SAME_FLOW = 1e-7;

    private final PlanningProblem network;
    private final Waterways ways;
    private final HydraulicState waters;
    private final DecidedFlows flows;
    private final UnitHistory history;

    UnitLoader(PlanningProblem network, HydraulicState waters, DecidedFlows flows) {
        this.network = network;
        this.waters = waters;
        this.flows = flows;
        ways = network.ways();
        history = new UnitHistory(network.time(), network.watercourse());
    }

    /** Replaces a plant's discharge by what its units can do. Water that they cannot take is stored, unless a reservoir below counts on it. */
    void load(int plant, int step, Series wanted, int segments) {
        int way = ways.ofPlant(plant);
        PlantRange range = new PlantRange(network.powerhouse(plant, step), waters.headByThroughput(plant, step));
        List<List<PartTimeLoadings.Loading>> bySegment = IntStream.range(0, segments)
                .mapToObj(part -> flows.allowsPartTime(plant, step)
                        ? partTime(range, wanted.at(part))
                        : throughout(range, plant, step, wanted.at(part)))
                .toList();
        for (int part = 0; part < segments; part++) {
            double unused = wanted.at(part);
            flows.addFlow(way, step, part, -unused);
            for (PartTimeLoadings.Loading loading : bySegment.get(part)) {
                flows.addLoading(plant, step, part, loading);
                unused -= loading.share() * UnitLoadDispatch.total(loading.flows());
            }
            if (unused > SAME_FLOW
                    && ways.destination(ways.to(way)) != Waterways.SEA
                    && !network.basins().follows(ways.ofSpill(ways.from(way)))) {
                flows.addFlow(ways.ofSpill(ways.from(way)), step, part, unused);
            }
        }
    }

    /** The two corners of the envelope on either side of the discharge. */
    private static List<PartTimeLoadings.Loading> partTime(PlantRange range, double discharge) {
        double[] low = new double[range.powerhouse().size()];
        for (OperatingPoint corner : range.corners()) {
            double below = UnitLoadDispatch.total(low);
            double above = range.powerhouse().throughput(corner.flows());
            if (above > 0 && above >= discharge) {
                double share = (discharge - below) / (above - below);
                return Stream.of(
                                new PartTimeLoadings.Loading(1 - share, low),
                                new PartTimeLoadings.Loading(share, corner.flows()))
                        .filter(loading -> loading.share() > 1e-9)
                        .toList();
            }
            low = above > 0 ? corner.flows() : low;
        }
        return List.of(new PartTimeLoadings.Loading(1, low));
    }

    /**
     * The most that one set of units can hold without passing the discharge, and of such sets the one that earns most. It passes
     * the discharge only where the plant has to run and has the water.
     */
    private List<PartTimeLoadings.Loading> throughout(PlantRange range, int plant, int step, double discharge) {
        List<Unit> units = history.inStep(plant, step, false).units();
        List<OperatingPoint> allowed = range.nearest(discharge).stream()
                .filter(point -> IntStream.range(0, units.size())
                        .allMatch(unit -> (point.flows()[unit] > 0
                                                ? units.get(unit).duty().outage()
                                                : units.get(unit).duty().mustRun())
                                        .at(step)
                                <= 0))
                .toList();
        ToDoubleFunction<OperatingPoint> total = point -> UnitLoadDispatch.total(point.flows());
        double most = allowed.stream()
                .mapToDouble(total)
                .filter(flow -> flow <= discharge + SAME_FLOW)
                .max()
                .orElse(-1);
        double chosen =
                most >= Math.min(discharge, network.plant(plant).minDischarge().at(step)) - SAME_FLOW
                        ? most
                        : allowed.stream()
                                .mapToDouble(total)
                                .filter(flow -> flow > discharge && flow <= spare(plant, step))
                                .min()
                                .orElse(most);
        return allowed.stream()
                .filter(point -> Math.abs(total.applyAsDouble(point) - chosen) <= SAME_FLOW)
                .max(Comparator.comparingDouble(point -> earnings(range, point, units, plant, step)))
                .map(point -> new PartTimeLoadings.Loading(1, point.flows()))
                .stream()
                .toList();
    }

    /** The m3/s that the plant's reservoir can give through a step. */
    private double spare(int plant, int step) {
        int source = ways.from(ways.ofPlant(plant));
        if (!ways.isReservoir(source)) {
            return 0;
        }
        double floor = Math.max(
                network.reservoir(source).minVolume().at(step),
                network.plant(plant).releaseThreshold().at(step));
        return flows.mean().flows()[ways.ofPlant(plant)][step]
                + (waters.volumes()[source][step] - floor) / network.volumePerFlow(step);
    }

    private double earnings(PlantRange range, OperatingPoint point, List<Unit> units, int plant, int step) {
        int area = network.watercourse().areaIndex(network.plant(plant).area());
        double price = network.forecast().trades(area) ? network.forecast().price(area, step) : 1;
        return price * network.hours(step) * point.power(range.powerhouse())
                - point.running().stream()
                        .filter(unit -> units.get(unit).initialState() == UnitState.STOPPED)
                        .mapToDouble(unit -> units.get(unit).startCostAt(step))
                        .sum();
    }

    /** Spills what the reservoirs cannot hold of the water that the units left, and says whether there was any. */
    boolean spillExcess(int step, int segments) {
        boolean spilled = false;
        for (int reservoir = 0; reservoir < network.reservoirs(); reservoir++) {
            double excess = waters.volumes()[reservoir][step] - network.basins().capacity(reservoir);
            for (int part = 0; excess > ReplayedPlan.TOLERANCE / 10 && part < segments; part++) {
                flows.addFlow(ways.ofSpill(reservoir), step, part, excess / network.volumePerFlow(step));
                spilled = true;
            }
        }
        return spilled;
    }

    /** Notes which units ran in a step. */
    void close(int step) {
        IntStream.range(0, network.plants())
                .forEach(plant -> history.add(plant, step, flows.mean().unitFlows()[plant][step]));
    }
}
