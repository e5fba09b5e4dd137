package io.headrace.slp;

import io.headrace.api.model.Series;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.physics.ConcaveHull;
import io.headrace.hydraulics.physics.Powerhouse;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The operating points of one plant, around one reference, that a commitment program may mix in each decision. */
final class OperatingPoints {
    /** In a large problem, heads within this share of each other use the same points. */
    private static final double LIKE_HEADS = 2e-3;

    private static final int LOPSIDED_PARTS = 4;

    private final LinearisationPoint reference;
    private final PlanningProblem network;
    private final int plant;
    private final boolean large;
    private final boolean singledOut;
    private final UnitCombinations combinations;
    private final Map<DispatchKey, List<LoadingPoint>> paths = new HashMap<>();

    /**
     * One way to run the plant.
     *
     * @param flows m3/s through each unit
     * @param discharge m3/s, negative for pumping
     * @param power the plant's MW at about the decision's head
     */
    record LoadingPoint(double[] flows, double discharge, double power) {}

    private record DispatchKey(Powerhouse powerhouse, BitSet combination, double lowHead, double highHead) {}

    OperatingPoints(LinearisationPoint reference, int plant, boolean large) {
        this.reference = reference;
        this.plant = plant;
        this.large = large;
        network = reference.network();
        Powerhouse powerhouse = network.powerhouse(plant).orElseThrow();
        combinations = new UnitCombinations(powerhouse);
        singledOut = Stream.of(true, false)
                .anyMatch(pumps -> IntStream.range(0, powerhouse.size())
                                .filter(unit -> powerhouse.isPump(unit) == pumps)
                                .mapToObj(unit -> network.rulesOn(plant, unit))
                                .distinct()
                                .count()
                        > 1);
    }

    /** Every point of every unit combination. */
    List<double[]> all(int decision) {
        return offer(decision, () -> paths(decision).values().stream()
                .flatMap(path ->
                        singledOut ? Stream.concat(path.stream(), unevenLoadings(decision, path)) : path.stream()));
    }

    /** A rule on one unit can call for a sharing that is not the best: that unit along its range, with the others low, midway or high. */
    private Stream<LoadingPoint> unevenLoadings(int decision, List<LoadingPoint> path) {
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        double head = reference.heads(plant, decision).getAverage();
        double[] least = path.get(0).flows();
        double[] most = path.get(path.size() - 1).flows();
        BitSet running = UnitCombinations.runningIn(least);
        return running.cardinality() < 2
                ? Stream.empty()
                : running.stream()
                        .boxed()
                        .flatMap(unit -> IntStream.rangeClosed(0, LOPSIDED_PARTS)
                                .boxed()
                                .flatMap(part -> Stream.of(
                                                least, path.get(path.size() / 2).flows(), most)
                                        .map(others -> UnitLoadDispatch.with(
                                                others,
                                                new int[] {unit},
                                                least[unit] + (most[unit] - least[unit]) * part / LOPSIDED_PARTS))))
                        .map(flows ->
                                new LoadingPoint(flows, powerhouse.throughput(flows), powerhouse.power(head, flows)));
    }

    /** The corners of the concave envelope of all points, which is what the plant can do if starts are free. */
    List<double[]> envelope(int decision) {
        return offer(
                decision,
                () -> ConcaveHull.corners(
                        paths(decision).values().stream()
                                .flatMap(List::stream)
                                .sorted(Comparator.comparingDouble(LoadingPoint::discharge)
                                        .thenComparingDouble(LoadingPoint::power))
                                .toList(),
                        LoadingPoint::discharge,
                        LoadingPoint::power)
                        .stream());
    }

    /** Some points, fitted to the decision's own heads. With the present one among them, the reference stays a solution. */
    List<double[]> offer(int decision, Supplier<Stream<LoadingPoint>> points) {
        Optional<double[]> imposed = reference.imposedFlows(plant, decision);
        if (imposed.isPresent()) {
            return List.of(imposed.get());
        }
        UnitLoadDispatch loading = reference.loading(plant, decision);
        double[] present = reference.unitFlows(plant, decision);
        // A reference that misses its limits may be a blend of its unit combination and a standstill.
        Stream<double[]> kept = loading.keepsLimits(present)
                ? Stream.of(present)
                : Stream.concat(loading.fitted(present).stream(), Stream.of(new double[present.length]));
        Map<Series, double[]> distinct = new LinkedHashMap<>();
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        Stream.concat(points.get().flatMap(point -> loading.fitted(point.flows()).stream()), kept)
                .filter(flows -> powerhouse.allows(UnitCombinations.runningIn(flows)))
                .forEach(flows -> distinct.put(Series.of(flows), flows));
        // A unit that must run and cannot is left standing, for the replay to name.
        return distinct.isEmpty() ? List.of(new double[present.length]) : List.copyOf(distinct.values());
    }

    /** For each unit combination that can run in a decision, its points by rising discharge. */
    Map<BitSet, List<LoadingPoint>> paths(int decision) {
        DoubleSummaryStatistics heads = reference.heads(plant, decision);
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        Map<BitSet, List<LoadingPoint>> found = new LinkedHashMap<>();
        Collection<BitSet> offered = reference
                .imposedFlows(plant, decision)
                .<Collection<BitSet>>map(flows -> List.of(UnitCombinations.runningIn(flows)))
                .orElseGet(() -> combinations.offered(
                        powerhouse,
                        heads.getAverage(),
                        UnitCombinations.runningIn(reference.unitFlows(plant, decision))));
        for (BitSet combination : offered) {
            found.put(
                    combination,
                    paths.computeIfAbsent(
                            new DispatchKey(powerhouse, combination, rounded(heads.getMin()), rounded(heads.getMax())),
                            this::path));
        }
        found.values().removeIf(List::isEmpty);
        return found;
    }

    /** Downwards, since a lower head lets more water through a unit at its largest power. */
    private double rounded(double head) {
        return large && head > 0 ? Math.exp(Math.floor(Math.log(head) / LIKE_HEADS) * LIKE_HEADS) : head;
    }

    private List<LoadingPoint> path(DispatchKey situation) {
        Powerhouse powerhouse = situation.powerhouse();
        double head = (situation.lowHead() + situation.highHead()) / 2;
        return new UnitLoadDispatch(powerhouse, situation.lowHead(), situation.highHead())
                .path(UnitCombinations.identicalUnitGroups(powerhouse, situation.combination(), large)).stream()
                        .map(flows ->
                                new LoadingPoint(flows, powerhouse.throughput(flows), powerhouse.power(head, flows)))
                        .toList();
    }
}
