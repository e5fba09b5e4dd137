package io.headrace.sdp.stage;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.hydraulics.convex.ReferenceHeads;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.convex.Simplifications;
import io.headrace.hydraulics.dispatch.PlantRange;
import io.headrace.hydraulics.network.CarriedState;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.WaterInTransit;
import io.headrace.hydraulics.physics.Curves;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What the one plant can make of its water in a stage, at the head of a volume and within its limits. Not thread-safe. */
public final class PlantCurves {
    private final PlanningProblem network;
    private final ReferenceHeads heads;
    private final boolean varies;
    private final Map<Integer, Available> byStage = new HashMap<>();
    private final Map<List<Object>, Curve> known = new HashMap<>();

    /**
     * What the plant can do in one stage.
     *
     * @param curve MW against m3/s
     * @param charges the fees and penalties of the stage against m3/s, with the same points
     * @param leastFlow the m3/s that the hard limits ask for, which may be beyond the curve
     */
    public record Available(Curve curve, Curve charges, double leastFlow) {}

    /** Takes a watercourse whose limits {@link SdpRestrictions} has let pass. */
    public PlantCurves(TimeGrid time, Watercourse watercourse) {
        network = PlanningProblem.deterministic(time, watercourse, new EndValue.PerReservoir(Map.of()));
        heads = new ReferenceHeads(network, ReferenceLevels.halfFull(watercourse));
        varies = heads.varies();
    }

    /** Whether the volume makes a difference. */
    public boolean variesWithVolume() {
        return varies;
    }

    /** With no limits and no unit out, and with a full reservoir. */
    Curve best() {
        return network.plant(0).generation() instanceof PowerCurve own
                ? own.curve()
                : new PlantRange(
                                network.powerhouse(0).orElseThrow(),
                                heads.headByThroughput(
                                        0, 0, Series.of(network.reservoir(0).maxVolume())))
                        .curve();
    }

    /** Takes the Mm3 at the start of the stage. */
    public Available at(int stage, double volume) {
        return varies ? find(stage, volume) : byStage.computeIfAbsent(stage, key -> find(stage, 0));
    }

    private Available find(int stage, double volume) {
        Curve curve = network.plant(0).generation() instanceof PowerCurve own ? own.curve() : ofUnits(stage, volume);
        double least = Math.max(curve.firstX(), network.plant(0).minDischarge().at(stage));
        double most = flowFor(
                curve,
                network.watercourse()
                        .areas()
                        .get(network.watercourse().areaIndex(network.plant(0).area()))
                        .maxSale()
                        .at(stage));
        List<OperatingRule> priced = new ArrayList<>();
        DoubleStream.Builder bends = DoubleStream.builder();
        for (OperatingRule rule : network.rules()) {
            if (!rule.isRamp() && rule.holds(network, stage) && !measure(rule).isStoredWater()) {
                double lower = flowAt(rule, curve, stage, rule.lower(network.time(), stage));
                double upper = flowAt(rule, curve, stage, rule.upper(network.time(), stage));
                if (rule.isHard()) {
                    least = Math.max(least, lower);
                    most = Math.min(most, upper);
                    double beyond = measure(rule) == Measure.POWER
                            ? curve.y().at(0) - rule.upper(network.time(), stage)
                            : curve.firstX() - upper;
                    if (beyond > ReplayedPlan.TOLERANCE) {
                        // A unit that must run cannot stay below its least load.
                        throw new InfeasibleException(List.of(rule.breach(network, stage, beyond)));
                    }
                } else {
                    priced.add(rule);
                    bends.add(lower).add(upper);
                }
            }
        }
        double end = Math.min(curve.lastX(), Math.max(curve.firstX(), most));
        Curve within = priced.isEmpty() && end == curve.lastX()
                ? curve
                : Curves.sampled(
                        DoubleStream.concat(
                                DoubleStream.concat(curve.x().stream(), bends.build())
                                        .filter(flow -> flow >= curve.firstX() && flow < end),
                                DoubleStream.of(end)),
                        curve::at);
        return new Available(
                within,
                new Curve(
                        within.x(),
                        Series.generate(
                                within.size(),
                                point -> charges(
                                        priced,
                                        stage,
                                        within.x().at(point),
                                        within.y().at(point)))),
                least);
    }

    private static Measure measure(OperatingRule rule) {
        return rule.limit().terms().get(0).measure();
    }

    /** The discharge at which the sum of a rule has a value. */
    private double flowAt(OperatingRule rule, Curve curve, int stage, double value) {
        return measure(rule) == Measure.POWER ? flowFor(curve, value) : value - beside(rule, stage);
    }

    /** The m3/s that a reach gets beside the plant's. */
    private double beside(OperatingRule rule, int stage) {
        return measure(rule) == Measure.FLOW
                ? network.inflow(
                        network.ways().point(rule.limit().terms().get(0).object()), stage)
                : 0;
    }

    private double charges(List<OperatingRule> priced, int stage, double flow, double power) {
        double money = 0;
        for (OperatingRule rule : priced) {
            double sum = measure(rule) == Measure.POWER ? power : flow + beside(rule, stage);
            money += rule.price(network.time(), stage)
                    * Math.max(
                            0,
                            Math.max(rule.lower(network.time(), stage) - sum, sum - rule.upper(network.time(), stage)));
        }
        return money;
    }

    /** The ramps that some stage is short enough to feel. */
    static List<Limit> feltRamps(TimeGrid time, Watercourse watercourse) {
        PlanningProblem network = PlanningProblem.deterministic(time, watercourse, new EndValue.PerReservoir(Map.of()));
        return Stream.concat(
                        network.rules().stream()
                                .filter(rule -> rule.isRamp() && measure(rule).isStoredWater()),
                        CarriedState.of(network, new WaterInTransit(time, watercourse)).stream()
                                .flatMap(entry -> entry.ruleIn(network).stream()))
                .map(OperatingRule::limit)
                .toList();
    }

    /** The least m3/s that give some MW, or infinity if none do. */
    private static double flowFor(Curve curve, double power) {
        return curve.y().stream().anyMatch(made -> made >= power)
                ? Curves.positionOf(curve, power)
                : Double.POSITIVE_INFINITY;
    }

    private Curve ofUnits(int stage, double volume) {
        return known.computeIfAbsent(
                List.of(
                        network.powerhouse(0, stage),
                        volume,
                        network.watercourse().tunnels().stream()
                                .map(tunnel -> tunnel.opening().at(stage))
                                .toList()),
                key -> heads.range(0, stage, Series.of(volume)).curve());
    }

    /** The least Mm3 that the limits on the reservoir's volume and level leave at the end of a stage. */
    double floor(int stage) {
        double floor = 0;
        for (OperatingRule rule : network.rules()) {
            Measure measure = measure(rule);
            if (rule.holds(network, stage) && measure.isStoredWater()) {
                double least = rule.lower(network.time(), stage);
                floor = Math.max(
                        floor,
                        measure == Measure.LEVEL
                                ? Curves.positionOf(network.basins().requiredLevels(0), least)
                                : least);
            }
        }
        return floor;
    }

    /** All that the recursion does not take as it is. */
    public Simplifications simplifications() {
        Simplifications listed = new Simplifications();
        Plant plant = network.plant(0);
        Reservoir lake = network.reservoir(0);
        if (!plant.units().isEmpty()) {
            listed.addUnits(plant);
        }
        if (lake.overflow() != null) {
            listed.add(
                    "reservoir",
                    lake.name(),
                    "overflow",
                    "Left out: the reservoir holds its max_volume, and spills the rest.");
        }
        network.watercourse().limits().stream()
                .filter(limit -> !limit.bound().isRamp()
                        && limit.measures(Measure.FLOW)
                        && lake.spill().to() != null)
                .forEach(limit -> listed.add(
                        "limit", limit.name(), limit.bound().key(), "Met by the plant, with no help from the spill."));
        network.watercourse().limits().stream()
                .filter(limit -> limit.bound().isRamp())
                .forEach(limit -> listed.add(
                        "limit",
                        limit.name(),
                        limit.bound().key(),
                        "Left out, since a stage is long enough for any change."));
        return listed;
    }
}
