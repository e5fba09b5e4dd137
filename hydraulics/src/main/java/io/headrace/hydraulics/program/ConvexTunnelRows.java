package io.headrace.hydraulics.program;

import io.headrace.api.model.Curve;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TunnelSystems;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.ConcaveHull;
import io.headrace.hydraulics.physics.Curves;
import io.headrace.hydraulics.physics.Pipe;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tunnels and weirs in a program that is written around no plan. Each curve of the physics is replaced by its convex hull. Only
 * the losses between reservoirs are straight lines, since their hull is so wide that it would let water run uphill.
 */
final class ConvexTunnelRows {
    /** Stands for the m3/s of a waterway that has no limit. */
    private static final double UNLIMITED_FLOW = 1e4;

    /** The tangents to a loss on either side, as shares of the largest flow. The first passes through the curve's far end. */
    private static final double[] TANGENTS = {Math.sqrt(2) - 1, 0.55, 0.7, 0.85, 1};

    private final LpBuilder lp;
    private final PlanningProblem network;
    private final Waterways ways;
    private final TunnelSystems basins;
    private final VolumeColumns volumes;
    private final LinearExpression[][] heads;

    ConvexTunnelRows(LpBuilder lp, VolumeColumns volumes) {
        this.lp = lp;
        this.volumes = volumes;
        network = lp.network();
        ways = network.ways();
        basins = network.basins();
        heads = new LinearExpression[ways.points()][network.nodes()];
    }

    /** The metres above sea level of a point that tunnels join. */
    LinearExpression head(int point, int node) {
        return new LinearExpression().add(heads[point][node], 1);
    }

    /** Sets the flows of a node's tunnels and weirs, by way and node. */
    void write(int node, LinearExpression[][] flows) {
        basins.all().stream().filter(basin -> !basin.tunnels().isEmpty()).forEach(basin -> system(basin, node, flows));
        for (TunnelSystems.Weir weir : basins.weirs()) {
            int point = weir.point();
            LinearExpression flow = LinearExpression.of(lp.column(network.turnedAway(point, node), LpBuilder.INFINITY));
            flows[weir.way()][node] = flow;
            if (ways.isReservoir(point)) {
                LinearExpression volume = volumes.after(point, node);
                Curve curve = upToCeiling(weir.byState(), point);
                lp.constrain(volume, -LpBuilder.INFINITY, basins.ceiling(point));
                envelope(volume, flow, curve, -1);
                if (weir.way() != ways.ofSpill(point)) {
                    envelope(volume, flow, curve, 1);
                }
                // A flood beyond the curve's last point needs a way out.
                if (flows[ways.ofSpill(point)][node] == null) {
                    flows[ways.ofSpill(point)][node] = LinearExpression.of(lp.column(0, LpBuilder.INFINITY));
                }
            } else {
                lp.constrain(
                        heads[point][node], -LpBuilder.INFINITY, weir.byHead().firstX());
            }
        }
    }

    private Curve upToCeiling(Curve byVolume, int reservoir) {
        double ceiling = basins.ceiling(reservoir);
        return Curves.sampled(
                DoubleStream.concat(
                        DoubleStream.of(0, ceiling),
                        byVolume.x().stream().filter(volume -> volume > 0 && volume < ceiling)),
                byVolume::at);
    }

    /** Holds y below a curve's concave envelope for a side of 1, and above its convex one for -1. */
    private void envelope(LinearExpression x, LinearExpression y, Curve curve, int side) {
        List<Integer> corners = ConcaveHull.corners(
                IntStream.range(0, curve.size()).boxed().toList(),
                curve.x()::at,
                point -> side * curve.y().at(point));
        for (int index = 1; index < corners.size(); index++) {
            int from = corners.get(index - 1);
            int to = corners.get(index);
            double slope = (curve.y().at(to) - curve.y().at(from))
                    / (curve.x().at(to) - curve.x().at(from));
            lp.constrain(
                    new LinearExpression().add(y, side).add(x, -side * slope),
                    -LpBuilder.INFINITY,
                    side * (curve.y().at(from) - slope * curve.x().at(from)));
        }
    }

    private void system(TunnelSystems.TunnelSystem basin, int node, LinearExpression[][] flows) {
        int step = network.stepOf(node);
        List<Integer> lakes = basin.points().stream().filter(ways::isReservoir).toList();
        double bottom = lakes.stream()
                .mapToDouble(lake -> basins.requiredLevels(lake).at(0))
                .min()
                .orElse(0);
        double top = lakes.stream()
                .mapToDouble(lake -> basins.requiredLevels(lake).at(basins.ceiling(lake)))
                .max()
                .orElse(0);
        double driven = drivenFlow(basin, node);

        for (int point : basin.points()) {
            heads[point][node] = LinearExpression.of(lp.column(-LpBuilder.INFINITY, LpBuilder.INFINITY));
            if (ways.isReservoir(point)) {
                // At a reservoir that has run dry, the head may sink to the lowest bottom.
                Curve levels = upToCeiling(basins.requiredLevels(point), point);
                envelope(volumes.after(point, node), heads[point][node], levels, 1);
                envelope(
                        volumes.after(point, node),
                        heads[point][node],
                        Curves.sampled(levels.x().stream(), volume -> volume == 0 ? bottom : levels.at(volume)),
                        -1);
            }
        }
        for (int tunnel : basin.tunnels()) {
            Pipe pipe = basins.pipe(tunnel, step);
            int way = ways.ofTunnel(tunnel);
            if (Double.isInfinite(pipe.loss())) {
                flows[way][node] = new LinearExpression();
            } else if (basin.points().contains(ways.to(way)) && Math.max(pipe.fromMouth(), pipe.toMouth()) < bottom) {
                flows[way][node] = lakes.size() == 1
                        ? withinHull(way, node, pipe, driven + outflow(basin, top, step))
                        : straight(
                                way,
                                node,
                                pipe,
                                Math.min(usualFlow(way, lakes, driven), flowAt(pipe, Math.max(1, top - bottom))));
            } else {
                flows[way][node] = open(way, pipe, top, bottom - Math.min(top - bottom, pipe.lossAt(driven)), driven);
            }
        }
    }

    private static double flowAt(Pipe pipe, double drop) {
        return drop <= 0 ? 0 : Math.min(UNLIMITED_FLOW, Math.sqrt(drop / pipe.loss()));
    }

    /** The most m3/s that plants, pumps, gates and creeks can move into a system's junctions, or out of them. */
    private double drivenFlow(TunnelSystems.TunnelSystem basin, int node) {
        double in = 0;
        double out = 0;
        for (int point : basin.points().stream().filter(ways::isJunction).toList()) {
            in += Math.max(0, network.inflow(point, node));
            out += Math.max(0, -network.inflow(point, node));
            for (int way = 0; way < ways.size(); way++) {
                if (!ways.isTunnel(way) && way != ways.ofSpill(point)) {
                    in += ways.to(way) == point ? ways.capacity(way) : 0;
                    out += ways.from(way) == point ? ways.capacity(way) : 0;
                }
            }
        }
        return Math.min(UNLIMITED_FLOW, Math.max(in, out));
    }

    /** The most m3/s that leave a system by tunnels to a river or the sea. */
    private double outflow(TunnelSystems.TunnelSystem basin, double top, int step) {
        return basin.tunnels().stream()
                .filter(tunnel -> !basin.points().contains(ways.to(ways.ofTunnel(tunnel))))
                .mapToDouble(tunnel -> flowAt(
                        basins.pipe(tunnel, step),
                        top - basins.pipe(tunnel, step).toMouth()))
                .sum();
    }

    /** A tunnel's m3/s with the plants at full load and the reservoirs sharing it evenly. */
    private double usualFlow(int way, List<Integer> lakes, double driven) {
        double plants = IntStream.range(0, network.plants())
                .map(ways::ofPlant)
                .filter(plant -> lakes.contains(ways.from(plant)))
                .mapToDouble(ways::capacity)
                .sum();
        boolean shared = ways.isReservoir(ways.from(way)) || ways.isReservoir(ways.to(way));
        return Math.max(1, (driven + plants) / (shared ? lakes.size() : 1));
    }

    /** The drop between the ends is the line that meets the loss at rest and at the given flow. */
    private LinearExpression straight(int way, int node, Pipe pipe, double usual) {
        int flow = lp.column(-LpBuilder.INFINITY, LpBuilder.INFINITY);
        lp.constrain(
                head(ways.from(way), node).add(heads[ways.to(way)][node], -1).add(flow, -pipe.loss() * usual), 0, 0);
        return LinearExpression.of(flow);
    }

    /** The drop between the ends lies within the hull of the loss over the flows that can occur. */
    private LinearExpression withinHull(int way, int node, Pipe pipe, double most) {
        int flow = lp.column(-most, most);
        LinearExpression drop = head(ways.from(way), node).add(heads[ways.to(way)][node], -1);
        for (double share : TANGENTS) {
            double loss = pipe.loss() * share * most * share * most;
            lp.constrain(new LinearExpression().add(drop, 1).add(flow, -2 * pipe.loss() * share * most), -loss, loss);
        }
        return LinearExpression.of(flow);
    }

    /** A mouth that can lie dry parts the heads at the ends, so only the flow has limits. */
    private LinearExpression open(int way, Pipe pipe, double top, double lowest, double driven) {
        double forwards = mostFrom(
                ways.from(way),
                pipe,
                pipe.fromMouth(),
                Double.isFinite(pipe.toMouth()) ? pipe.toMouth() : lowest,
                top,
                driven);
        double backwards = ways.to(way) == Waterways.SEA || ways.isRiver(ways.to(way))
                ? 0
                : mostFrom(
                        ways.to(way),
                        pipe,
                        pipe.toMouth(),
                        Double.isFinite(pipe.fromMouth()) ? pipe.fromMouth() : lowest,
                        top,
                        driven);
        return LinearExpression.of(lp.column(-backwards, forwards));
    }

    private double mostFrom(int source, Pipe pipe, double mouth, double outlet, double top, double driven) {
        if (ways.isJunction(source)) {
            return driven + flowAt(pipe, top - outlet);
        }
        double highest = basins.requiredLevels(source).at(basins.ceiling(source));
        return highest <= mouth ? 0 : flowAt(pipe, highest - outlet);
    }
}
