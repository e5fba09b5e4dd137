package io.headrace.slp;

import io.headrace.hydraulics.dispatch.UnitCombinations;
import io.headrace.hydraulics.dispatch.UnitLoadDispatch;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.physics.ConcaveHull;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.Turbine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The operating points of one plant around one reference, each as the m3/s through every unit. */
final class OperatingPoints {

    private final LinearisationPoint reference;
    private final PlanningProblem network;
    private final int plant;
    private final PlantCoupling coupling;
    private final DispatchCache cache;

    private record LoadingPoint(double[] flows, double throughput, double power) {}

    OperatingPoints(LinearisationPoint reference, int plant, PlantCoupling coupling, DispatchCache cache) {
        this.reference = reference;
        this.plant = plant;
        this.coupling = coupling;
        this.cache = cache;
        network = reference.network();
    }

    int plant() {
        return plant;
    }

    LinearisationPoint reference() {
        return reference;
    }

    /** Whether a program takes the points that give most power for their water first, unasked. */
    boolean fillsInOrder(int decision) {
        return coupling.wantsPower(decision);
    }

    /** Whether a program reads a unit's own flow. */
    boolean isRead(int unit) {
        return coupling.isRead(unit);
    }

    /** For each unit combination that can run in a decision, its points by rising total, at about the decision's heads. */
    Map<BitSet, List<double[]>> paths(int decision) {
        DoubleSummaryStatistics heads = reference.heads(plant, decision);
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        Optional<double[]> imposed = reference.imposedFlows(plant, decision);
        if (imposed.isPresent()) {
            return Map.of(UnitCombinations.runningIn(imposed.get()), List.of(imposed.get()));
        }
        return cache.paths(
                powerhouse,
                heads.getMin(),
                heads.getMax(),
                cache.combinations()
                        .offered(
                                powerhouse,
                                heads.getAverage(),
                                UnitCombinations.runningIn(reference.unitFlows(plant, decision))));
    }

    /** All the points of a path's combination. Its ends reach a little beyond the limits, to be fitted to other heads. */
    List<double[]> points(int decision, List<double[]> path) {
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        List<double[]> points = new ArrayList<>(path);
        if (path.size() == 1) {
            points.add(path.get(0));
        }
        points.set(0, stretched(powerhouse, points.get(0), -1));
        points.set(points.size() - 1, stretched(powerhouse, points.get(points.size() - 1), 1));
        if (coupling.singlesOutUnits()) {
            UnitLoadDispatch.addUnevenLoadings(points, path.get(path.size() / 2));
        }
        if (coupling.hasZones()) {
            reference.loading(plant, decision).addZoneEdges(points, path);
        }
        return points;
    }

    private static double[] stretched(Powerhouse powerhouse, double[] flows, int direction) {
        double[] beyond = flows.clone();
        for (int unit = 0; unit < flows.length; unit++) {
            Turbine turbine = powerhouse.turbine(unit);
            beyond[unit] = flows[unit] == 0
                    ? 0
                    : Math.max(
                            turbine.lowestFlow(),
                            Math.min(
                                    turbine.highestFlow(),
                                    flows[unit] * (1 + 2 * direction * DispatchCache.LIKE_HEADS)));
        }
        return beyond;
    }

    /** Every point of every unit combination. */
    List<double[]> all(int decision) {
        List<double[]> points = new ArrayList<>();
        for (List<double[]> path : paths(decision).values()) {
            points.addAll(points(decision, path));
        }
        return offer(decision, points);
    }

    /** What the plant can do if starts are free, in few points. */
    List<double[]> outline(int decision) {
        List<double[]> points = new ArrayList<>();
        for (List<double[]> path : paths(decision).values()) {
            points.addAll(path);
            if (coupling.hasRules()) {
                points.subList(points.size() - path.size(), points.size())
                        .retainAll(List.of(path.get(0), path.get(path.size() / 2), path.get(path.size() - 1)));
            }
        }
        return offer(decision, coupling.hasRules() || points.isEmpty() ? points : corners(decision, points));
    }

    /** The corners of the concave envelope of some points' power, by rising throughput. */
    List<double[]> corners(int decision, List<double[]> points) {
        if (points.size() == 1) {
            return points;
        }
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        double head = reference.grossHead(plant, network.decisions().firstNode(decision));
        List<LoadingPoint> sorted = new ArrayList<>(points.size());
        for (double[] flows : points) {
            sorted.add(new LoadingPoint(flows, powerhouse.throughput(flows), powerhouse.power(head, flows)));
        }
        sorted.sort((one, other) -> one.throughput != other.throughput
                ? Double.compare(one.throughput, other.throughput)
                : Double.compare(one.power, other.power));
        List<double[]> corners = new ArrayList<>(points.size());
        for (LoadingPoint corner : ConcaveHull.corners(sorted, LoadingPoint::throughput, LoadingPoint::power)) {
            corners.add(corner.flows);
        }
        return corners;
    }

    /** Some points, fitted to the decision's own heads. With the present one among them, the reference stays a solution. */
    List<double[]> offer(int decision, List<double[]> points) {
        Optional<double[]> imposed = reference.imposedFlows(plant, decision);
        if (imposed.isPresent()) {
            return List.of(imposed.get());
        }
        UnitLoadDispatch loading = reference.loading(plant, decision);
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        double[] present = reference.unitFlows(plant, decision);
        List<double[]> offered = new ArrayList<>(points.size() + 1);
        for (double[] point : points) {
            addIfNew(offered, powerhouse, loading.fitted(point));
        }
        if (loading.keepsLimits(present)) {
            addIfNew(offered, powerhouse, Optional.of(present));
        } else {
            addIfNew(offered, powerhouse, loading.fitted(present));
        }
        // A unit that must run and cannot is left standing, for the replay to name.
        return offered.isEmpty() ? List.of(new double[present.length]) : offered;
    }

    private static void addIfNew(List<double[]> offered, Powerhouse powerhouse, Optional<double[]> flows) {
        if (flows.isEmpty() || !powerhouse.allows(UnitCombinations.runningIn(flows.get()))) {
            return;
        }
        for (int index = offered.size() - 1; index >= 0; index--) {
            if (Arrays.equals(offered.get(index), flows.get())) {
                return;
            }
        }
        offered.add(flows.get());
    }
}
