package io.headrace.slp;

import io.headrace.api.model.Unit;
import io.headrace.hydraulics.dispatch.UnitLoadDispatch;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.Linearisation;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.VolumeColumns;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The flows and volumes that a program is written around. Not thread-safe. */
final class LinearisationPoint {
    /** The stretch of a reservoir over which the slope of its level is taken, as a share of its size. */
    private static final double SLOPE_SHARE = 1e-5;

    private static final double FLOW_PROBE = 1e-2;

    private final PlanningProblem network;
    private final HydraulicState waters;
    private final double[][] volumes;
    private final @Nullable Powerhouse[][] powerhouses;
    private final double[][] grossHeads;

    private LinearisationPoint(PlanningProblem network, HydraulicState waters, double[][] volumes) {
        this.network = network;
        this.waters = waters;
        this.volumes = volumes;
        powerhouses = new Powerhouse[network.plants()][network.decisions().size()];
        grossHeads = new double[network.plants()][network.nodes()];
        Arrays.stream(grossHeads).forEach(row -> Arrays.fill(row, Double.NaN));
    }

    /** Before there is any plan: nothing runs, and the levels stay as they start unless tunnels and weirs move them. */
    static LinearisationPoint atRest(PlanningProblem network) {
        HydraulicState idle = HydraulicState.of(network, Plan.idle(network));
        double[][] volumes = new double[network.reservoirs()][network.nodes()];
        for (int reservoir = 0; reservoir < volumes.length; reservoir++) {
            if (network.basins().of(reservoir) == Waterways.NONE) {
                Arrays.fill(volumes[reservoir], network.reservoir(reservoir).startVolume());
            } else {
                volumes[reservoir] = idle.volumes()[reservoir];
            }
        }
        return new LinearisationPoint(network, idle, volumes);
    }

    static LinearisationPoint of(ReplayedPlan outcome) {
        return new LinearisationPoint(outcome.network(), outcome.waters(), outcome.volumes());
    }

    static LinearisationPoint of(HydraulicState waters, PlanningProblem network) {
        return new LinearisationPoint(network, waters, waters.volumes());
    }

    PlanningProblem network() {
        return network;
    }

    HydraulicState waters() {
        return waters;
    }

    Plan plan() {
        return waters.plan();
    }

    /** Mm3 by reservoir and node. */
    double[][] volumes() {
        return volumes;
    }

    double discharge(int plant, int decision) {
        return plan().flows()[network.ways().ofPlant(plant)][network.decisions().firstNode(decision)];
    }

    double[] unitFlows(int plant, int decision) {
        return plan().unitFlows()[plant][network.decisions().firstNode(decision)];
    }

    /** Whether a plant discharges, or could without moving its reservoir above the release threshold first. */
    boolean mayDischarge(int plant, int decision) {
        int reservoir = network.ways().from(network.ways().ofPlant(plant));
        return discharge(plant, decision) > 1e-6
                || network.decisions().nodes(decision).stream()
                        .allMatch(node -> volumes[reservoir][node]
                                >= network.plant(plant).releaseThreshold().at(network.stepOf(node)));
    }

    /** The head that goes with {@link #powerhouse}, which takes off the plant's own losses in the tunnels again. */
    double grossHead(int plant, int node) {
        if (Double.isNaN(grossHeads[plant][node])) {
            int way = network.ways().ofPlant(plant);
            Powerhouse powerhouse = powerhouse(plant, network.decisions().of(node));
            grossHeads[plant][node] = powerhouse.grossHead(
                            state(network.ways().from(way), node),
                            state(network.ways().to(way), node))
                    + powerhouse.tunnelLoss(powerhouse.throughput(plan().unitFlows()[plant][node]));
        }
        return grossHeads[plant][node];
    }

    private double state(int point, int node) {
        return network.ways().isReservoir(point)
                ? network.volumeBefore(point, node, volumes)
                : waters.state(point, node);
    }

    /** A plant's physics in a decision, with the losses that its own flow causes in the tunnels above and below it. */
    Powerhouse powerhouse(int plant, int decision) {
        Powerhouse known = powerhouses[plant][decision];
        if (known == null) {
            int node = network.decisions().firstNode(decision);
            Waterways ways = network.ways();
            known = ways.isJunction(ways.from(ways.ofPlant(plant))) || ways.isJunction(ways.to(ways.ofPlant(plant)))
                    ? fitted(plant, node)
                    : network.powerhouse(plant, node);
            powerhouses[plant][decision] = known;
        }
        return known;
    }

    /** A parabola with the right slope at the present flow, through the right head at a flow far from it. */
    private Powerhouse fitted(int plant, int node) {
        Powerhouse powerhouse = network.powerhouse(plant, node);
        double flow = powerhouse.throughput(plan().unitFlows()[plant][node]);
        boolean pumping = flow < 0 || network.plant(plant).generation().maxDischarge() == 0;
        double most = (pumping ? -1 : 1)
                * network.plant(plant).units().stream()
                        .filter(unit -> unit.pump() == pumping)
                        .mapToDouble(Unit::maxDischarge)
                        .sum();
        double far = (flow / most < 0.6 ? most : 0.3 * most) - flow;
        double slope = (headWith(plant, node, FLOW_PROBE) - headWith(plant, node, -FLOW_PROBE)) / (2 * FLOW_PROBE);
        double square =
                (headWith(plant, node, 0) - headWith(plant, node, far) + slope * far) / (Math.signum(most) * far * far);
        return powerhouse.behind(-slope - 2 * square * Math.abs(flow), square);
    }

    private double headWith(int plant, int node, double moreFlow) {
        return waters.grossHeadWith(plant, node, moreFlow);
    }

    /** A plant's gross heads at the nodes of a decision. */
    DoubleSummaryStatistics heads(int plant, int decision) {
        DoubleSummaryStatistics heads = new DoubleSummaryStatistics();
        for (int node : network.decisions().nodes(decision)) {
            heads.accept(grossHead(plant, node));
        }
        return heads;
    }

    UnitLoadDispatch loading(int plant, int decision) {
        DoubleSummaryStatistics heads = heads(plant, decision);
        return new UnitLoadDispatch(powerhouse(plant, decision), heads.getMin(), heads.getMax());
    }

    /** The flows imposed on a plant's units, as nearly as their limits allow at these heads. */
    Optional<double[]> imposedFlows(int plant, int decision) {
        int step = network.stepOf(network.decisions().firstNode(decision));
        if (step >= network.imposed().steps()) {
            return Optional.empty();
        }
        return Optional.of(loading(plant, decision).nearest(network.imposed().unitFlows()[plant][step]));
    }

    /** The metres by which a program raises a plant's gross head above this one's, to first order. */
    LinearExpression headChange(int plant, int node, LpBuilder lp, VolumeColumns columns, Linearisation around) {
        Powerhouse powerhouse = network.powerhouse(plant).orElseThrow();
        Waterways ways = network.ways();
        int above = ways.from(ways.ofPlant(plant));
        int below = ways.to(ways.ofPlant(plant));
        double upper = state(above, node);
        double lower = state(below, node);
        LinearExpression change = new LinearExpression();
        for (int point : new int[] {above, below}) {
            DoubleUnaryOperator head = point == above
                    ? state -> powerhouse.grossHead(state, lower)
                    : state -> powerhouse.grossHead(upper, state);
            if (ways.isReservoir(point)) {
                change.add(
                        columns.before(point, node).plus(-state(point, node)), slope(point, state(point, node), head));
            } else if (ways.isJunction(point)) {
                change.add(
                        around.pressureChange(
                                lp,
                                columns,
                                point,
                                node,
                                way -> way == ways.ofPlant(plant) || way == ways.ofLift(plant)),
                        perMetre(state(point, node), head));
            }
        }
        return change;
    }

    private double slope(int reservoir, double volume, DoubleUnaryOperator head) {
        double size = network.reservoir(reservoir).maxVolume();
        double low = Math.max(0, volume - SLOPE_SHARE * size);
        double high = Math.min(network.basins().capacity(reservoir), volume + SLOPE_SHARE * size);
        return high > low ? (head.applyAsDouble(high) - head.applyAsDouble(low)) / (high - low) : 0;
    }

    /** How something changes per metre of gross head. */
    static double perMetre(double head, DoubleUnaryOperator quantity) {
        double half = 1e-4;
        return (quantity.applyAsDouble(head + half) - quantity.applyAsDouble(head - half)) / (2 * half);
    }
}
