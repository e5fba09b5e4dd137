package io.headrace.hydraulics.program;

import io.headrace.hydraulics.network.Basins;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Pipe;
import io.headrace.hydraulics.replay.Waters;

/** The flows that follow levels, written around a plan. */
final class BasinRows {
    /** A loss has no slope at rest, so it gets at least the slope of so many m3/s. */
    private static final double LEAST_FLOW = 0.1;

    private final Draft draft;
    private final Network network;
    private final Waterways ways;
    private final Basins basins;
    private final Volumes volumes;
    private final Linearisation around;
    private final Waters waters;
    private final Sum[][] heads;
    private final WeirRows weirs;

    BasinRows(Draft draft, Volumes volumes, Linearisation around, WeirRows weirs) {
        this.draft = draft;
        this.weirs = weirs;
        this.volumes = volumes;
        this.around = around;
        network = draft.network();
        ways = network.ways();
        basins = network.basins();
        waters = around.waters();
        heads = new Sum[ways.points()][network.nodes()];
    }

    /** Sets the flows of a node's tunnels and weirs, by way and node. */
    void write(int node, Sum[][] flows) {
        for (Basins.Basin basin : basins.all()) {
            if (!basin.tunnels().isEmpty()) {
                basin.points().forEach(point -> heads[point][node] = head(point, node));
                basin.tunnels().forEach(tunnel -> flows[ways.ofTunnel(tunnel)][node] = tunnel(tunnel, node));
            }
        }
        for (int index = 0; index < basins.weirs().size(); index++) {
            Basins.Weir weir = basins.weirs().get(index);
            Sum state = ways.isReservoir(weir.point()) ? volumes.after(weir.point(), node) : heads[weir.point()][node];
            flows[weir.way()][node] = new Sum()
                    .add(weirs.write(index, node, state, waters), 1)
                    .plus(network.turnedAway(weir.point(), node));
        }
    }

    private Sum head(int point, int node) {
        if (ways.isReservoir(point)) {
            if (!waters.hasRunDry(point, node)
                    || network.reservoir(point).minVolume().at(network.stepOf(node)) > 0) {
                return around.level(volumes, point, node);
            }
            draft.constrain(volumes.after(point, node), -Draft.INFINITY, 0);
        }
        return Sum.of(draft.column(-Draft.INFINITY, Draft.INFINITY));
    }

    private Sum tunnel(int tunnel, int node) {
        int way = ways.ofTunnel(tunnel);
        Pipe pipe = basins.pipe(tunnel, network.stepOf(node));
        End start = new End(ways.from(way), pipe.fromMouth(), presentHead(ways.from(way), node));
        End end = new End(ways.to(way), pipe.toMouth(), presentHead(ways.to(way), node));
        boolean forwards = pipe.drop(start.head(), end.head()) > 0
                || (pipe.drop(start.head(), end.head()) == 0 && start.depth() >= end.depth());
        End source = forwards ? start : end;
        if (Double.isInfinite(pipe.loss()) || source.depth() < 0) {
            return new Sum();
        }
        double present = waters.plan().flows()[way][node];
        boolean oneWay = Math.min(start.depth(), end.depth()) < Pipe.SHALLOW;
        int flow = draft.column(oneWay && forwards ? 0 : -Draft.INFINITY, oneWay && !forwards ? 0 : Draft.INFINITY);
        if (source.depth() < Pipe.SHALLOW) {
            double gain = (forwards ? 1 : -1) * pipe.conductance(forwards, start.head(), end.head());
            draft.constrain(
                    Sum.of(flow).plus(gain * source.head()).add(heads[source.point()][node], -gain), present, present);
            return Sum.of(flow);
        }
        double resistance = Math.max(Pipe.LEAST_RESISTANCE, 2 * pipe.loss() * Math.max(LEAST_FLOW, Math.abs(present)));
        double side = pipe.lossAt(present) - resistance * present;
        draft.constrain(
                new Sum()
                        .add(surface(start, node), 1)
                        .add(surface(end, node), -1)
                        .add(flow, -resistance),
                side,
                side);
        if (Double.isFinite(source.mouth())) {
            draft.constrain(heads[source.point()][node], source.mouth() + Pipe.SHALLOW, Draft.INFINITY);
        }
        return Sum.of(flow);
    }

    private record End(int point, double mouth, double head) {
        double depth() {
            return head - mouth;
        }
    }

    private double presentHead(int point, int node) {
        return point == Waterways.SEA || ways.isRiver(point) ? -Double.MAX_VALUE : waters.head(point, node);
    }

    private Sum surface(End end, int node) {
        return end.depth() < 0 ? new Sum().plus(end.mouth()) : heads[end.point()][node];
    }
}
