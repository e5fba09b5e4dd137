package io.headrace.hydraulics.dispatch;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.hydraulics.physics.ConcaveHull;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.Turbine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** All that a plant's units can do in one step, as operating points that each keep the units' limits at their own head. Not thread-safe. */
public final class PlantRange {
    /** Behind tunnels a point's head moves with its flows, so it is fitted again until both stand still. */
    private static final int MOST_FITS = 20;

    /** A corner is worth having if it adds this share of the plant's largest power. */
    private static final double WORTHWHILE = 2e-4;

    private final Powerhouse powerhouse;
    private final DoubleUnaryOperator headAt;
    private final List<List<double[]>> paths = new ArrayList<>();

    /** Takes the gross head against the plant's throughput. */
    public PlantRange(Powerhouse powerhouse, DoubleUnaryOperator headAt) {
        this.powerhouse = powerhouse;
        // Identical units meet the same throughputs again and again, and behind tunnels each head takes a search.
        Map<Double, Double> heads = new HashMap<>();
        this.headAt = throughput -> heads.computeIfAbsent(throughput, headAt::applyAsDouble);
        double atRest = headAt.applyAsDouble(0);
        UnitLoadDispatch dispatch = new UnitLoadDispatch(behindItsTunnels(atRest), atRest, atRest);
        for (BitSet running : new UnitCombinations(powerhouse).offered(powerhouse, atRest, new BitSet())) {
            List<double[]> path = dispatch.path(UnitCombinations.identicalUnitGroups(powerhouse, running));
            if (!path.isEmpty()) {
                paths.add(path);
            }
        }
    }

    /** A parabola through two heads is close enough to find how the units best share the water. */
    private Powerhouse behindItsTunnels(double atRest) {
        double third = IntStream.range(0, powerhouse.size())
                        .mapToDouble(unit -> powerhouse.turbine(unit).highestFlow())
                        .sum()
                / 3;
        double near = atRest - headAt.applyAsDouble(third);
        double far = atRest - headAt.applyAsDouble(2 * third);
        double square = (far - 2 * near) / (2 * third * third);
        return far <= 0 || far > atRest ? powerhouse : powerhouse.behind(near / third - square * third, square);
    }

    public Powerhouse powerhouse() {
        return powerhouse;
    }

    /** The nearest point that keeps the limits with the same units running, if there is one. */
    public Optional<OperatingPoint> fitted(double[] wanted) {
        double[] flows = wanted;
        for (int fit = 0; fit < MOST_FITS; fit++) {
            double head = headAt.applyAsDouble(powerhouse.throughput(flows));
            double[] inside =
                    new UnitLoadDispatch(powerhouse, head, head).fitted(flows).orElse(null);
            if (inside == null) {
                break;
            }
            if (Arrays.equals(inside, flows)) {
                return Optional.of(new OperatingPoint(flows, head));
            }
            flows = inside;
        }
        return Optional.empty();
    }

    /** Every set of running units along its range, and if asked with uneven loadings too. Standing still is among them where it is allowed. */
    public List<OperatingPoint> all(boolean uneven) {
        List<double[]> wanted = new ArrayList<>();
        for (List<double[]> path : paths) {
            List<double[]> points = new ArrayList<>(path);
            if (uneven) {
                UnitLoadDispatch.addUnevenLoadings(points, path.get(path.size() / 2));
            }
            wanted.addAll(points);
        }
        return fittedAll(wanted);
    }

    private List<OperatingPoint> fittedAll(List<double[]> wanted) {
        Map<Series, OperatingPoint> distinct = new LinkedHashMap<>();
        wanted.forEach(
                flows -> fitted(flows).ifPresent(point -> distinct.putIfAbsent(Series.of(point.flows()), point)));
        return List.copyOf(distinct.values());
    }

    /** The corners of the concave envelope of power, by rising throughput. To run part of the time at each of two gives all between. */
    public List<OperatingPoint> corners() {
        List<PowerPoint> points = new ArrayList<>();
        for (OperatingPoint point : all(false)) {
            points.add(new PowerPoint(point, powerhouse.throughput(point.flows()), point.power(powerhouse)));
        }
        points.sort(Comparator.comparingDouble(PowerPoint::throughput).thenComparingDouble(PowerPoint::power));
        List<PowerPoint> hull = ConcaveHull.corners(points, PowerPoint::throughput, PowerPoint::power);
        // Of two first points with the same flow, the hull keeps the poorer too.
        if (hull.size() > 1 && hull.get(0).throughput == hull.get(1).throughput) {
            hull.remove(0);
        }
        double worthwhile = WORTHWHILE
                * hull.stream()
                        .mapToDouble(point -> Math.abs(point.power))
                        .max()
                        .orElse(0);
        for (int index = hull.size() - 2; index > 0; index--) {
            if (hull.get(index).throughput != 0
                    && hull.get(index).above(hull.get(index - 1), hull.get(index + 1)) < worthwhile) {
                hull.remove(index);
            }
        }
        return hull.stream().map(PowerPoint::point).toList();
    }

    private record PowerPoint(OperatingPoint point, double throughput, double power) {
        double above(PowerPoint left, PowerPoint right) {
            return power
                    - left.power
                    - (right.power - left.power)
                            * (throughput - left.throughput)
                            / (right.throughput - left.throughput);
        }
    }

    /** A point, and its neighbours at which one unit has a share of its largest flow more or less. */
    public List<OperatingPoint> around(double[] flows, double share) {
        List<double[]> wanted = new ArrayList<>(List.of(flows));
        UnitCombinations.runningIn(flows).stream().forEach(unit -> {
            Turbine turbine = powerhouse.turbine(unit);
            for (int direction = -1; direction <= 1; direction += 2) {
                wanted.add(UnitLoadDispatch.with(
                        flows,
                        new int[] {unit},
                        Math.max(
                                turbine.lowestFlow(),
                                Math.min(
                                        turbine.highestFlow(),
                                        flows[unit] + direction * share * turbine.highestFlow()))));
            }
        });
        return fittedAll(wanted);
    }

    /** For each set of running turbines, and for standing still, the point that comes nearest to a discharge. */
    public List<OperatingPoint> nearest(double discharge) {
        List<double[]> wanted = new ArrayList<>();
        for (List<double[]> path : paths) {
            int above = 0;
            while (above < path.size() - 1 && powerhouse.throughput(path.get(above)) < discharge) {
                above++;
            }
            double[] low = path.get(Math.max(0, above - 1));
            double[] high = path.get(above);
            double width = powerhouse.throughput(high) - powerhouse.throughput(low);
            double part = width > 0 ? Math.min(1, (discharge - powerhouse.throughput(low)) / width) : 1;
            if (powerhouse.throughput(high) >= 0) {
                wanted.add(IntStream.range(0, low.length)
                        .mapToDouble(unit -> low[unit] + part * (high[unit] - low[unit]))
                        .toArray());
            }
        }
        return fittedAll(wanted);
    }

    /** MW against m3/s through the {@link #corners} at which no pump runs. It begins above 0 where a unit must run. */
    public Curve curve() {
        List<OperatingPoint> corners = corners().stream()
                .filter(point -> powerhouse.throughput(point.flows()) >= 0)
                .toList();
        return corners.isEmpty()
                ? Curve.through(0, 0)
                : new Curve(
                        Series.generate(
                                corners.size(),
                                index ->
                                        powerhouse.throughput(corners.get(index).flows())),
                        Series.generate(
                                corners.size(), index -> corners.get(index).power(powerhouse)));
    }
}
