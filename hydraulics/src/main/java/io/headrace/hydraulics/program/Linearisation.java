package io.headrace.hydraulics.program;

import io.headrace.api.model.Curve;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TunnelSystems;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Curves;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.replay.ReserveAllocation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The flows and levels that a program's tunnels, weirs, pressures and levels are written around. Not thread-safe. */
public final class Linearisation {

    private static final double FLOW_PROBE = 1e-2;
    private static final double LEVEL_PROBE = 1e-3;

    private final PlanningProblem network;
    private @Nullable ReserveAllocation reserves;
    private final HydraulicState waters;
    private final double radius;
    private final int lean;

    private final Map<List<Integer>, Double> sensitivities = new HashMap<>();

    public Linearisation(PlanningProblem network, HydraulicState waters) {
        this(network, waters, Double.POSITIVE_INFINITY, 0);
    }

    /**
     * For a {@link StageProgram}, which holds its weirs and its flows near the plan by itself.
     *
     * @param radius the m3/s by which a decided flow may differ from the plan's
     * @param lean 1 or -1 to hold a weir that is at a bend of its curve on the part above or below
     */
    public Linearisation(PlanningProblem network, HydraulicState waters, double radius, int lean) {
        this.radius = radius;
        this.lean = lean;
        this.network = network;
        this.waters = waters;
    }

    HydraulicState waters() {
        return waters;
    }

    /** A waterway's m3/s in the plan. */
    public double flow(int way, int node) {
        return waters.plan().flows()[way][node];
    }

    /** The part of its curve that each weir is on at each node, as {@link WeirRows#pin} takes it. */
    int[][] weirSegments() {
        return network.basins().weirs().stream()
                .map(weir -> IntStream.range(0, network.nodes())
                        .map(node -> Math.min(
                                weir.byState().size() - 2,
                                Curves.segmentAt(
                                        weir.byState(),
                                        WeirRows.state(network, waters, weir, node)
                                                + lean * ReplayedPlan.TOLERANCE / 100)))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Only a program that could not keep its limits otherwise may leave the region. */
    void writeTrustRegion(WaterBalance water) {
        LpBuilder lp = water.lp();
        for (int way = 0; Double.isFinite(radius) && way < network.ways().size(); way++) {
            for (int node = 0; !network.basins().follows(way) && node < network.nodes(); node++) {
                int place = node;
                LinearExpression beyond = lp.slack(
                        node,
                        1e-3 * network.volumePerFlow(node),
                        (amount, values) -> network.breach(
                                "the watercourse", "its flows", "the trust region", place, amount, "m3/s"));
                for (int side = -1; side <= 1; side += 2) {
                    lp.constrain(
                            new LinearExpression()
                                    .add(water.flow(way, node), side)
                                    .add(beyond, -1),
                            -LpBuilder.INFINITY,
                            side * flow(way, node) + radius);
                }
            }
        }
    }

    /** A reservoir's level at the end of a node, to first order. */
    LinearExpression level(VolumeColumns volumes, int reservoir, int node) {
        Curve levels = network.basins().requiredLevels(reservoir);
        double volume = Math.max(
                0,
                Math.min(
                        waters.volumes()[reservoir][node],
                        network.basins().capacity(reservoir) - ReplayedPlan.TOLERANCE));
        return new LinearExpression()
                .plus(levels.at(volume))
                .add(volumes.after(reservoir, node).plus(-volume), Curves.slopeAt(levels, volume));
    }

    /** The metres by which a program raises a junction's pressure, to first order, apart from what some ways do. */
    public LinearExpression pressureChange(
            LpBuilder lp, VolumeColumns volumes, int junction, int node, IntPredicate leftOut) {
        Waterways ways = network.ways();
        // A gate's effect is what the head at the end of the node gains beyond all that volumes and flows explain.
        boolean gated = isBehindAGate(junction);
        LinearExpression change =
                gated ? lp.endHead(junction, node).plus(-waters.head(junction, node)) : new LinearExpression();
        for (int point :
                network.basins().all().get(network.basins().of(junction)).points()) {
            if (ways.isReservoir(point)) {
                change.add(
                        volumes.before(point, node).plus(-waters.state(point, node)),
                        sensitivity(junction, point, node));
                if (gated) {
                    change.add(
                            volumes.after(point, node).plus(-waters.volumes()[point][node]),
                            -sensitivity(junction, point, node));
                }
            } else {
                ways.netFlow(point, node, (way, source, coefficient) -> {
                    if (!ways.isTunnel(way) && way != ways.ofSpill(point) && leftOut.test(way) == gated) {
                        change.add(
                                lp.flow(way, source).plus(-waters.plan().flows()[way][source]),
                                (gated ? -1 : 1) * coefficient * sensitivity(junction, point, node));
                    }
                });
            }
        }
        return change;
    }

    private boolean isBehindAGate(int junction) {
        Waterways ways = network.ways();
        return network.basins().gated().stream()
                .mapToInt(gated -> ways.ofTunnel(gated.tunnel()))
                .flatMap(way -> IntStream.of(ways.from(way), ways.to(way)))
                .anyMatch(point -> ways.isJunction(point)
                        && network.basins().of(point) == network.basins().of(junction));
    }

    /**
     * Estimates of a junction's pressure, of which the lowest counts. Losses grow faster than the flow, so beside the
     * tangent there are others, at other flows through each plant that draws on the same tunnels.
     */
    List<LinearExpression> pressures(LpBuilder lp, VolumeColumns volumes, int junction, int node) {
        Waterways ways = network.ways();
        double present = waters.pressure(junction, node);
        List<LinearExpression> estimates = new ArrayList<>(List.of(
                pressureChange(lp, volumes, junction, node, way -> false).plus(present)));
        for (int plant = 0; plant < network.plants(); plant++) {
            int way = ways.ofPlant(plant);
            int intake = ways.from(way);
            if (!ways.isJunction(intake)
                    || network.basins().of(intake) != network.basins().of(junction)) {
                continue;
            }
            double flow = waters.plan().flows()[way][node];
            for (double share : new double[] {0.25, 0.5, 0.75, 1}) {
                double more = share * network.plant(plant).generation().maxDischarge() - flow;
                double there = waters.pressureWith(junction, node, Map.of(intake, -more));
                double slope = (waters.pressureWith(junction, node, Map.of(intake, -more - FLOW_PROBE))
                                - waters.pressureWith(junction, node, Map.of(intake, -more + FLOW_PROBE)))
                        / (2 * FLOW_PROBE);
                if (there > TunnelSystems.OVERDRAWN / 2 && there - slope * more >= present) {
                    estimates.add(pressureChange(lp, volumes, junction, node, other -> other == way)
                            .plus(there)
                            .add(lp.flow(way, node).plus(-flow - more), slope));
                }
            }
        }
        return estimates;
    }

    /** Metres of pressure per Mm3 in a reservoir, or per m3/s into a junction. */
    private double sensitivity(int junction, int point, int node) {
        return sensitivities.computeIfAbsent(List.of(junction, point, node), key -> {
            boolean stores = network.ways().isReservoir(point);
            double rise = stores
                    ? Curves.slopeAt(network.basins().requiredLevels(point), Math.max(0, waters.state(point, node)))
                    : 0;
            double probe = rise > 0 ? LEVEL_PROBE / rise : FLOW_PROBE;
            double higher = waters.pressureWith(junction, node, Map.of(point, probe));
            double lower = waters.pressureWith(junction, node, Map.of(point, -probe));
            double slope = (higher - lower) / (2 * probe);
            // Behind a shut or dry tunnel the pressure has no slope to speak of.
            return lower < TunnelSystems.OVERDRAWN / 2 || Math.abs(higher - lower) < 1e-9 ? 0 : slope;
        });
    }

    /** The reserves that the plan holds. */
    ReserveAllocation reserves() {
        if (reserves == null) {
            reserves = new ReserveAllocation(network, waters);
        }
        return reserves;
    }
}
