package io.headrace.hydraulics.program;

import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.objects.ObjectModels;
import io.headrace.hydraulics.replay.Account;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The flow of every waterway, and the rows that conserve water. */
public final class WaterBalance {
    /** An elastic program makes up water only where nothing else helps, as under a negative inflow. */
    private static final double MADE_UP_WATER = 100;

    /** It spills only what it must, so that a path that is empty is one that is short of water. */
    private static final double IDLE_SPILL = 1e-5;

    private final LpBuilder lp;
    private final PlanningProblem network;
    private final Waterways ways;
    private final VolumeColumns volumes;
    private final LinearExpression[][] flows;
    private final int[][] rows;
    private final WeirRows weirs;
    private final @Nullable TunnelRows basins;
    private final ConvexTunnelRows convex;
    private final PlantModel.ProductionTerms[][] plants;

    WaterBalance(
            LpBuilder lp,
            VolumeColumns volumes,
            PlantModel.ProductionTerms[][] plants,
            @Nullable Linearisation around) {
        this.lp = lp;
        this.volumes = volumes;
        this.plants = plants;
        network = lp.network();
        ways = network.ways();
        flows = new LinearExpression[ways.size()][network.nodes()];
        for (int decision = 0; decision < network.decisions().size(); decision++) {
            decide(decision);
        }
        rows = new int[ways.points()][network.nodes()];
        weirs = new WeirRows(lp);
        basins = around == null ? null : new TunnelRows(lp, volumes, around, weirs);
        convex = new ConvexTunnelRows(lp, volumes);
        for (int node = 0; node < network.nodes(); node++) {
            if (basins != null) {
                basins.write(node, flows);
            } else {
                convex.write(node, flows);
            }
            for (int point = 0; point < ways.points(); point++) {
                spill(point, node);
            }
            for (int point = network.reservoirs(); point < ways.points(); point++) {
                passOn(point, node);
            }
            for (int reservoir = 0; !volumes.isPooled() && reservoir < network.reservoirs(); reservoir++) {
                rows[reservoir][node] = balance(reservoir, node);
            }
        }
        for (int reservoir = 0; volumes.isPooled() && reservoir < network.reservoirs(); reservoir++) {
            Arrays.fill(rows[reservoir], balance(reservoir, 0));
        }
    }

    private void spill(int point, int node) {
        int way = ways.ofSpill(point);
        LinearExpression forced = flows[way][node];
        if (forced == null && !ways.isRiver(point) && network.basins().follows(way)) {
            forced = new LinearExpression().plus(network.turnedAway(point, node));
        }
        if (forced != null && forced.is(0)) {
            flows[way][node] = forced;
            return;
        }
        int spill = lp.column(0, LpBuilder.INFINITY);
        lp.book(Account.SPILL, node, spill, network.spillCost(point) * network.volumePerFlow(node));
        lp.discourage(spill, node, IDLE_SPILL * network.volumePerFlow(node));
        flows[way][node] = LinearExpression.of(spill);
        if (forced != null) {
            lp.markBasic(lp.constrain(LinearExpression.of(spill).add(forced, -1), 0, 0), spill);
        } else if (ways.isReservoir(point)) {
            lp.addAvoidableSpill(spill, node);
        }
    }

    /** A junction or a river stores nothing. */
    private void passOn(int point, int node) {
        LinearExpression missing = lp.slack(
                node,
                MADE_UP_WATER * network.time().steps() * network.volumePerFlow(node),
                (amount, values) ->
                        network.breach(ways.kind(point), ways.name(point), "its water balance", node, amount, "m3/s"));
        int row = lp.markBinding(lp.constrain(
                missing.add(netFlow(point, node), 1)
                        .add(volumes.received(point), 1 / network.volumePerFlow(node))
                        .plus(network.inflow(point, node)),
                0,
                0));
        rows[point][node] = row;
        if (ways.isRiver(point)) {
            lp.markBasic(row, flows[ways.ofSpill(point)][node].column(0));
        }
    }

    /** A solution's openings, by gate and node. The convex forms decide none. */
    double[][] openings(double[] values) {
        return basins == null ? new double[0][] : basins.openings(values);
    }

    WeirRows weirs() {
        return weirs;
    }

    /** The head of a junction at the levels with which a node ends. */
    LinearExpression endHead(int junction, int node) {
        return basins == null ? convex.head(junction, node) : basins.endHead(junction, node);
    }

    public LpBuilder lp() {
        return lp;
    }

    /** What a plant does in a decision. */
    public PlantModel.ProductionTerms plant(int plant, int decision) {
        return plants[plant][decision];
    }

    /** A waterway's m3/s at a node. */
    public LinearExpression flow(int way, int node) {
        return flows[way][node];
    }

    /** The row, in m3/s, that holds a point's inflow: as its bounds for a reservoir, and on the other side for the rest. */
    int row(int point, int node) {
        return rows[point][node];
    }

    LinearExpression inTransit(int reservoir, int leaf) {
        LinearExpression volume = new LinearExpression();
        return volume.plus(
                ways.inTransit(reservoir, leaf, (way, node, coefficient) -> volume.add(flows[way][node], coefficient)));
    }

    private void decide(int decision) {
        int node = network.decisions().firstNode(decision);
        int step = network.stepOf(node);
        ObjectModels.IN_ORDER_OF_SUPPLY.forEach(model -> model.writeFlows(this, decision));
        for (int way = 0; step < network.imposed().steps() && way < ways.size(); way++) {
            boolean spill = way >= ways.ofSpill(0) && way < ways.ofTunnel(0);
            if (!spill && !network.isByUnits(way) && !network.basins().follows(way)) {
                double imposed = network.imposed().flows()[way][step];
                lp.constrain(flows[way][node], imposed, imposed);
            }
        }
    }

    /** Requires a least flow of the named object. Where paths share the flow, a miss is put down to the one with the least water above it. */
    public void atLeast(int way, int decision, double least, LimitIndex.Name name) {
        if (least > 0) {
            int reservoir = ways.from(way);
            List<Integer> nodes = network.decisions().nodes(decision);
            LinearExpression missing = lp.slack(
                    nodes.get(0),
                    network.volumePerFlow(nodes.get(0)),
                    (amount, values) -> network.breach(
                            name.kind() + " '" + name.object() + "' below " + ways.kind(reservoir),
                            ways.name(reservoir),
                            name.limit(),
                            !ways.isReservoir(reservoir)
                                    ? nodes.get(0)
                                    : Collections.min(
                                            nodes, Comparator.comparingDouble(node -> volumes.after(reservoir, node)
                                                    .at(values))),
                            amount,
                            "m3/s"));
            lp.limits()
                    .row(
                            name,
                            nodes.get(0),
                            lp.constrain(missing.add(flows[way][nodes.get(0)], 1), least, LpBuilder.INFINITY),
                            -1);
        }
    }

    /** Decides a waterway's flow, up to the named object's most. */
    public void decideUpTo(int way, int decision, double most, String kind, String object) {
        int column = lp.column(0, most);
        lp.limits()
                .upperBound(
                        new LimitIndex.Name(kind, object, "max_flow", "m3/s"),
                        network.decisions().firstNode(decision),
                        column,
                        most);
        share(way, decision, LinearExpression.of(column));
    }

    /** Sets a waterway's m3/s at every node of a decision. */
    public void share(int way, int decision, LinearExpression flow) {
        network.decisions().nodes(decision).forEach(node -> flows[way][node] = flow);
    }

    private LinearExpression netFlow(int point, int node) {
        LinearExpression net = new LinearExpression();
        return net.plus(
                ways.netFlow(point, node, (way, source, coefficient) -> net.add(flows[way][source], coefficient)));
    }

    private int balance(int reservoir, int node) {
        double flowPerVolume = 1 / network.volumePerFlow(node);
        LinearExpression stored = new LinearExpression()
                .add(volumes.after(reservoir, node), flowPerVolume)
                .add(volumes.before(reservoir, node), -flowPerVolume)
                .add(volumes.received(reservoir), -flowPerVolume);
        if (volumes.isPooled()) {
            IntStream.range(0, network.nodes())
                    .forEach(part ->
                            stored.add(netFlow(reservoir, part), -network.tree().probabilityOf(part)));
        } else {
            stored.add(netFlow(reservoir, node), -1);
        }
        stored.add(
                lp.slack(
                        node,
                        MADE_UP_WATER * network.time().steps(),
                        (amount, values) -> network.breach(
                                "reservoir",
                                network.reservoir(reservoir).name(),
                                "the empty level",
                                node,
                                amount,
                                "Mm3")),
                -flowPerVolume);
        double inflow = network.forecast().inflow(reservoir, node);
        return lp.markBasic(
                lp.constrain(stored, inflow, inflow),
                volumes.after(reservoir, node).column(0));
    }
}
