package io.headrace.hydraulics.program;

import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TunnelSystems;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Pipe;
import io.headrace.hydraulics.replay.HydraulicState;

/** The flows that follow levels, written around a plan. */
final class TunnelRows {
    /** A loss has no slope at rest, so it gets at least the slope of so many m3/s. */
    private static final double LEAST_FLOW = 0.1;

    private final LpBuilder lp;
    private final PlanningProblem network;
    private final Waterways ways;
    private final TunnelSystems basins;
    private final VolumeColumns volumes;
    private final Linearisation around;
    private final HydraulicState waters;
    private final LinearExpression[][] heads;
    private final WeirRows weirs;
    private final TunnelGateRows gates;

    TunnelRows(LpBuilder lp, VolumeColumns volumes, Linearisation around, WeirRows weirs) {
        this.lp = lp;
        this.weirs = weirs;
        this.volumes = volumes;
        this.around = around;
        network = lp.network();
        ways = network.ways();
        basins = network.basins();
        waters = around.waters();
        gates = new TunnelGateRows(lp, waters);
        heads = new LinearExpression[ways.points()][network.nodes()];
    }

    /** Sets the flows of a node's tunnels and weirs, by way and node. */
    void write(int node, LinearExpression[][] flows) {
        for (TunnelSystems.TunnelSystem basin : basins.all()) {
            if (!basin.tunnels().isEmpty()) {
                basin.points().forEach(point -> heads[point][node] = head(point, node));
                basin.tunnels().forEach(tunnel -> flows[ways.ofTunnel(tunnel)][node] = tunnel(tunnel, node));
            }
        }
        gates.chargeMoves(node);
        for (int index = 0; index < basins.weirs().size(); index++) {
            TunnelSystems.Weir weir = basins.weirs().get(index);
            LinearExpression state =
                    ways.isReservoir(weir.point()) ? volumes.after(weir.point(), node) : heads[weir.point()][node];
            flows[weir.way()][node] = new LinearExpression()
                    .add(weirs.write(index, node, state, waters), 1)
                    .plus(network.turnedAway(weir.point(), node));
        }
    }

    /** A solution's openings, by gate and node. */
    double[][] openings(double[] values) {
        return gates.openings(values);
    }

    /** The head of a point that tunnels reach, at the end of a node. */
    LinearExpression endHead(int point, int node) {
        return heads[point][node];
    }

    private LinearExpression head(int point, int node) {
        if (ways.isReservoir(point)) {
            if (!waters.hasRunDry(point, node)
                    || network.reservoir(point).minVolume().at(network.stepOf(node)) > 0) {
                return around.level(volumes, point, node);
            }
            lp.constrain(volumes.after(point, node), -LpBuilder.INFINITY, 0);
        }
        return LinearExpression.of(lp.freeColumn());
    }

    private LinearExpression tunnel(int tunnel, int node) {
        int way = ways.ofTunnel(tunnel);
        Pipe pipe = waters.pipe(tunnel, node);
        TunnelEnd start = new TunnelEnd(ways.from(way), pipe.fromMouth(), presentHead(ways.from(way), node));
        TunnelEnd end = new TunnelEnd(ways.to(way), pipe.toMouth(), presentHead(ways.to(way), node));
        boolean forwards = pipe.drop(start.head(), end.head()) > 0
                || (pipe.drop(start.head(), end.head()) == 0 && start.depth() >= end.depth());
        TunnelEnd source = forwards ? start : end;
        boolean gated = basins.isSet(tunnel, network.stepOf(node)) && source.depth() >= Pipe.SHALLOW;
        if ((Double.isInfinite(pipe.loss()) && !gated) || source.depth() < 0) {
            return new LinearExpression();
        }
        double present = waters.plan().flows()[way][node];
        double presentDrop = pipe.drop(start.head(), end.head());
        boolean oneWay =
                Math.min(start.depth(), end.depth()) < Pipe.SHALLOW || gates.keepsDirection(tunnel, node, presentDrop);
        int flow =
                lp.column(oneWay && forwards ? 0 : -LpBuilder.INFINITY, oneWay && !forwards ? 0 : LpBuilder.INFINITY);
        if (source.depth() < Pipe.SHALLOW) {
            double gain = (forwards ? 1 : -1) * pipe.conductance(forwards, start.head(), end.head());
            lp.markBasic(
                    lp.constrain(
                            LinearExpression.of(flow)
                                    .plus(gain * source.head())
                                    .add(heads[source.point()][node], -gain),
                            present,
                            present),
                    flow);
            return LinearExpression.of(flow);
        }
        LinearExpression drop =
                new LinearExpression().add(surface(start, node), 1).add(surface(end, node), -1);
        LinearExpression loss = gated
                ? gates.loss(new TunnelGateRows.Passage(tunnel, node, flow, drop, presentDrop, forwards ? 1 : -1))
                : tangent(pipe, present, flow);
        lp.markBasic(lp.constrain(new LinearExpression().add(drop, 1).add(loss, -1), 0, 0), flow);
        if (Double.isFinite(source.mouth())) {
            lp.constrain(heads[source.point()][node], source.mouth() + Pipe.SHALLOW, LpBuilder.INFINITY);
        }
        return LinearExpression.of(flow);
    }

    /** The metres that a column of m3/s loses, to first order around some flow. */
    static LinearExpression tangent(Pipe pipe, double near, int flow) {
        double resistance = resistance(pipe, near);
        return new LinearExpression().add(flow, resistance).plus(pipe.lossAt(near) - resistance * near);
    }

    /** The slope of that. */
    static double resistance(Pipe pipe, double near) {
        return Math.max(Pipe.LEAST_RESISTANCE, 2 * pipe.loss() * Math.max(LEAST_FLOW, Math.abs(near)));
    }

    private record TunnelEnd(int point, double mouth, double head) {
        double depth() {
            return head - mouth;
        }
    }

    private double presentHead(int point, int node) {
        return point == Waterways.SEA || ways.isRiver(point) ? -Double.MAX_VALUE : waters.head(point, node);
    }

    private LinearExpression surface(TunnelEnd end, int node) {
        return end.depth() < 0 ? new LinearExpression().plus(end.mouth()) : heads[end.point()][node];
    }
}
