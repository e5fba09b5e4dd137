package io.headrace.hydraulics.network;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.model.Tunnel;
import io.headrace.api.model.TunnelGate;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.physics.Curves;
import io.headrace.hydraulics.physics.Pipe;
import io.headrace.hydraulics.physics.PipeSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of a watercourse in which flows follow levels: tunnels, and weirs such as an overflow curve. */
public final class TunnelSystems {
    /** Metres above sea level. A head sinks below this only where more water is taken than there is. */
    public static final double OVERDRAWN = -5000;

    /** Curves are drawn out by so many Mm3 or metres, which no flood reaches. */
    private static final double FAR = 1e6;

    /** The m3/s that leave an intake's shaft per metre above its crest, which holds the pressure at about the crest. */
    private static final double SHAFT = 1000;

    private final Watercourse watercourse;
    private final Waterways ways;
    private final List<Weir> weirs = new ArrayList<>();
    private final BitSet following = new BitSet();
    private final BitSet overflowing = new BitSet();
    private final List<TunnelSystem> all = new ArrayList<>();
    private final List<GatedTunnel> gated = new ArrayList<>();
    private final int[] gateOf;
    private final int[] basinOf;
    private final List<Optional<Curve>> levels = new ArrayList<>();

    /**
     * A way whose flow follows the level above it.
     *
     * @param byHead m3/s against that level
     * @param byState m3/s against a reservoir's Mm3, or a junction's head; its first point is the crest
     */
    public record Weir(int way, int point, Curve byHead, Curve byState) {}

    /** Points that tunnels join, with those tunnels; or one reservoir with a weir. */
    public record TunnelSystem(List<Integer> points, List<Integer> tunnels) {}

    /** A tunnel whose opening is decided. */
    public record GatedTunnel(int tunnel, String name, Series given, TunnelGate gate) {}

    TunnelSystems(Watercourse watercourse, Waterways ways) {
        this.watercourse = watercourse;
        this.ways = ways;
        gateOf = new int[watercourse.tunnels().size()];
        for (int index = 0; index < gateOf.length; index++) {
            TunnelGate gate = watercourse.tunnels().get(index).gate();
            gateOf[index] = gate == null ? Waterways.NONE : gated.size();
            if (gate != null) {
                gated.add(new GatedTunnel(
                        index,
                        watercourse.tunnels().get(index).name(),
                        watercourse.tunnels().get(index).opening(),
                        gate));
            }
        }
        Map<Integer, Curve> ratings = ratings();
        ratings.keySet().forEach(way -> overflowing.set(ways.from(way)));
        basinOf = new int[ways.points()];
        Arrays.fill(basinOf, Waterways.NONE);
        IntStream.range(0, ways.pointOfRiver(0)).forEach(this::gather);
        for (int index = 0; index < watercourse.reservoirs().size(); index++) {
            boolean continued = basinOf[index] != Waterways.NONE;
            levels.add(Optional.ofNullable(watercourse.reservoirs().get(index).levels())
                    .map(curve -> continued ? Curves.continued(curve, FAR) : curve));
        }
        ratings.forEach((way, curve) -> weirs.add(weir(way, Curves.continued(curve, FAR))));
        ratings.keySet().forEach(following::set);
        overflowing.stream().forEach(point -> following.set(ways.ofSpill(point)));
        following.set(
                ways.ofSpill(ways.pointOfJunction(0)),
                ways.ofTunnel(watercourse.tunnels().size()));
    }

    private Map<Integer, Curve> ratings() {
        Map<Integer, Curve> ratings = new TreeMap<>();
        for (int index = 0; index < watercourse.reservoirs().size(); index++) {
            Curve overflow = watercourse.reservoirs().get(index).overflow();
            if (overflow != null) {
                ratings.put(ways.ofSpill(index), overflow);
            }
        }
        for (int index = 0; index < watercourse.junctions().size(); index++) {
            double crest = watercourse.junctions().get(index).crest();
            if (Double.isFinite(crest)) {
                ratings.put(ways.ofSpill(ways.pointOfJunction(index)), Curve.through(crest, 0, crest + 1, SHAFT));
            }
        }
        for (int index = 0; index < watercourse.rivers().size(); index++) {
            Curve rating = watercourse.rivers().get(index).flowCurve();
            if (rating != null) {
                ratings.put(ways.ofRelease(index), rating);
            }
        }
        return ratings;
    }

    private void gather(int first) {
        if (basinOf[first] != Waterways.NONE) {
            return;
        }
        List<Integer> points = new ArrayList<>(List.of(first));
        Set<Integer> tunnels = new TreeSet<>();
        for (int next = 0; next < points.size(); next++) {
            for (int tunnel = 0; tunnel < watercourse.tunnels().size(); tunnel++) {
                List<Integer> ends = List.of(ways.from(ways.ofTunnel(tunnel)), ways.to(ways.ofTunnel(tunnel)));
                if (ends.contains(points.get(next)) && tunnels.add(tunnel)) {
                    ends.stream()
                            .filter(end -> end != Waterways.SEA && !ways.isRiver(end) && !points.contains(end))
                            .forEach(points::add);
                }
            }
        }
        if (!tunnels.isEmpty() || overflowing.get(first)) {
            points.forEach(point -> basinOf[point] = all.size());
            all.add(new TunnelSystem(List.copyOf(points), List.copyOf(tunnels)));
        }
    }

    private Weir weir(int way, Curve byHead) {
        int point = ways.from(way);
        if (!ways.isReservoir(point)) {
            return new Weir(way, point, byHead, byHead);
        }
        Curve level = requiredLevels(point);
        int dry = (int) byHead.y().stream().takeWhile(flow -> flow == 0).count();
        double crest = Curves.positionOf(level, byHead.x().at(Math.max(0, Math.min(dry, byHead.size() - 1) - 1)));
        Curve byVolume = Curves.sampled(
                DoubleStream.concat(level.x().stream(), byHead.x().stream().map(head -> Curves.positionOf(level, head)))
                        // Beyond the nearer of their far ends one curve is flat, and a program could store water there
                        // without spill.
                        .filter(volume -> volume >= crest && volume <= Curves.positionOf(level, byHead.lastX())),
                volume -> byHead.at(level.at(volume)));
        return new Weir(way, point, byHead, byVolume);
    }

    public List<TunnelSystem> all() {
        return Collections.unmodifiableList(all);
    }

    /** The position in {@link #all} of a point's basin, or {@link Waterways#NONE}. */
    public int of(int point) {
        return basinOf[point];
    }

    public List<GatedTunnel> gated() {
        return Collections.unmodifiableList(gated);
    }

    /** Whether the plan sets a tunnel's opening in a step. */
    public boolean isSet(int tunnel, int step) {
        return gateOf[tunnel] != Waterways.NONE
                && gated.get(gateOf[tunnel]).gate.active().at(step) > 0;
    }

    /** The position of a tunnel in {@link #gated}, or {@link Waterways#NONE}. */
    public int gateOf(int tunnel) {
        return gateOf[tunnel];
    }

    public List<Weir> weirs() {
        return Collections.unmodifiableList(weirs);
    }

    /** Whether a way's flow follows from others, and so is not decided. */
    public boolean follows(int way) {
        return following.get(way);
    }

    public boolean hasFollowers() {
        return !following.isEmpty();
    }

    /** The most Mm3 that a reservoir can hold. Over a weir there is no such limit. */
    public double capacity(int reservoir) {
        return overflowing.get(reservoir)
                ? Double.POSITIVE_INFINITY
                : watercourse.reservoirs().get(reservoir).maxVolume();
    }

    /** The most Mm3 that a linear program lets a reservoir hold: over a weir, those at the last point of its curve. */
    public double ceiling(int reservoir) {
        return weirs.stream()
                .filter(weir -> weir.point() == reservoir)
                .mapToDouble(weir -> Curves.positionOf(
                        requiredLevels(reservoir),
                        weir.byHead().x().at(weir.byHead().size() - 2)))
                .reduce(watercourse.reservoirs().get(reservoir).maxVolume(), Math::max);
    }

    /** A reservoir's level against its Mm3. In a basin it goes on rising beyond the last point given. */
    public Optional<Curve> levels(int reservoir) {
        return levels.get(reservoir);
    }

    public Curve requiredLevels(int reservoir) {
        return levels(reservoir)
                .orElseThrow(() -> new IllegalArgumentException("Reservoir " + ways.name(reservoir) + " needs levels"));
    }

    /** A tunnel at the opening that is given for a step. */
    public Pipe pipe(int index, int step) {
        return opened(index, watercourse.tunnels().get(index).opening().at(step));
    }

    /** A tunnel at some opening. A mouth at or below its reservoir's bottom counts as always under water. */
    public Pipe opened(int index, double opening) {
        Tunnel tunnel = watercourse.tunnels().get(index);
        int way = ways.ofTunnel(index);
        return new Pipe(
                opening > 0 ? tunnel.loss() / opening : Double.POSITIVE_INFINITY,
                mouth(ways.from(way), tunnel.fromMouth()),
                mouth(ways.to(way), tunnel.toMouth()));
    }

    private double mouth(int point, double level) {
        return ways.isReservoir(point) && level <= requiredLevels(point).at(0) ? Double.NEGATIVE_INFINITY : level;
    }

    /** What a point in a basin spills, and stores at so many Mm3 per m3/s, in m3/s against its head. */
    public Curve sink(int point, double volumePerFlow) {
        List<Curve> spills = weirs.stream()
                .filter(weir -> weir.point() == point)
                .map(Weir::byHead)
                .toList();
        Optional<Curve> level = ways.isReservoir(point) ? Optional.of(requiredLevels(point)) : Optional.empty();
        DoubleStream heads = Stream.of(
                        spills.stream().map(Curve::x),
                        level.stream().map(Curve::y),
                        Stream.of(Series.of(OVERDRAWN - FAR, OVERDRAWN)))
                .flatMap(each -> each)
                .flatMapToDouble(Series::stream);
        return Curves.sampled(
                heads,
                head -> Math.min(0, head - OVERDRAWN)
                        + spills.stream().mapToDouble(spill -> spill.at(head)).sum()
                        + level.map(curve -> Curves.positionOf(curve, head) / volumePerFlow)
                                .orElse(0.0));
    }

    /** A basin's tunnels, between positions among its points. A river or the sea has none, and so is outside. */
    public List<PipeSystem.PipeLink> links(TunnelSystem basin, IntFunction<Pipe> pipes) {
        return basin.tunnels().stream()
                .map(tunnel -> new PipeSystem.PipeLink(
                        basin.points().indexOf(ways.from(ways.ofTunnel(tunnel))),
                        basin.points().indexOf(ways.to(ways.ofTunnel(tunnel))),
                        pipes.apply(tunnel)))
                .toList();
    }
}
