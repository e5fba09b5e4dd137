package io.headrace.market.regulation;

import io.headrace.api.control.Cancellation;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Schedule;
import io.headrace.hydraulics.dispatch.UnitCombinations;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.physics.ConcaveHull;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.replay.ReserveAllocation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Each plant's cost of leaving a plan for a while, with the rest of the river as planned. SHOP calls these best-profit curves. */
public final class RegulationCurves {
    /** A rung is worth listing if it has so many MW. */
    private static final double LEAST_POWER = 0.01;

    private final ReplayedPlan plan;
    private final List<List<List<PlannedStep.Change>>> changes = new ArrayList<>();

    /**
     * One step of a curve, away from the plan.
     *
     * @param power its own MW, above 0 in both directions
     * @param price upwards what a MWh more costs, and downwards what a MWh less saves
     * @param divisible whether any part of it can be had, since no unit starts or stops within it
     */
    public record Rung(double power, double price, boolean divisible) {}

    private record Corner(double[] flows, double power, double cost) {}

    /** Takes a plan of one path, and the same as a schedule with water values. It covers fewer steps if it is stopped. */
    public RegulationCurves(ReplayedPlan plan, Schedule schedule, Cancellation cancellation) {
        this.plan = plan;
        PlanningProblem network = plan.network();
        Watercourse watercourse = network.watercourse();
        ReserveAllocation held = new ReserveAllocation(network, plan.waters());
        boolean shareLimits = network.plants() > 1
                && (!watercourse.limits().isEmpty()
                        || watercourse.areas().stream()
                                .flatMapToDouble(
                                        area -> DoubleStream.concat(area.maxSale().stream(), area.maxBuy().stream()))
                                .anyMatch(Double::isFinite));
        for (int step = 0; step < network.time().steps() && !cancellation.isRequested(); step++) {
            PlannedStep planned = new PlannedStep(plan, schedule, held, step);
            Plan[] farthest = shareLimits ? new Plan[] {planned.plan(), planned.plan()} : new Plan[0];
            List<List<PlannedStep.Change>> byPlant = new ArrayList<>();
            changes.add(byPlant);
            for (int plant = 0; plant < network.plants(); plant++) {
                byPlant.add(new PlantChanges(planned, network.plant(plant), plant, farthest).all());
                for (int side = 0; side < farthest.length; side++) {
                    List<Corner> corners = corners(
                            plant,
                            step,
                            side == 1,
                            network.time().hoursBefore(step),
                            network.time().hoursBefore(step + 1));
                    farthest[side] = corners.size() > 1
                            ? planned.with(farthest[side], plant, corners.get(corners.size() - 1).flows)
                            : farthest[side];
                }
            }
        }
    }

    public ReplayedPlan plan() {
        return plan;
    }

    /** The number of steps that it covers. */
    public int steps() {
        return changes.size();
    }

    /** For the whole of a step. */
    public List<Rung> rungs(int plant, int step, boolean up) {
        TimeGrid time = plan.network().time();
        return rungs(plant, step, up, time.hoursBefore(step), time.hoursBefore(step + 1));
    }

    /** For some time within a step, in hours from the start of the horizon. Each rung is worse for the producer than the one before. */
    List<Rung> rungs(int plant, int step, boolean up, double from, double to) {
        List<Corner> corners = corners(plant, step, up, from, to);
        boolean hasUnits = plan.network().powerhouse(plant).isPresent();
        return IntStream.range(1, corners.size())
                .mapToObj(index -> {
                    Corner near = corners.get(index - 1);
                    Corner far = corners.get(index);
                    return new Rung(
                            far.power - near.power,
                            (up ? 1 : -1) * (far.cost - near.cost) / (far.power - near.power),
                            !hasUnits || UnitCombinations.isOne(List.of(near.flows, far.flows)));
                })
                .toList();
    }

    /** The lower convex hull of the cost per hour, from the plan outwards. */
    private List<Corner> corners(int plant, int step, boolean up, double from, double to) {
        SwitchCharges switches = new SwitchCharges(plan, plant);
        List<Corner> points = new ArrayList<>(List.of(new Corner(plan.plan().unitFlows()[plant][step], 0, 0)));
        changes.get(step).get(plant).stream()
                .map(change -> new Corner(
                        change.flows(),
                        (up ? 1 : -1) * change.power(),
                        change.cost() + switches.of(change.flows(), step, from, to) / (to - from)))
                .filter(point -> point.power >= LEAST_POWER && Double.isFinite(point.cost))
                .sorted(Comparator.comparingDouble(Corner::power))
                .forEach(point -> {
                    Corner last = points.get(points.size() - 1);
                    if (point.power - last.power >= LEAST_POWER) {
                        points.add(point);
                    } else if (point.cost < last.cost) {
                        points.set(points.size() - 1, point);
                    }
                });
        List<Corner> hull = new ArrayList<>(ConcaveHull.corners(points, Corner::power, point -> -point.cost));
        for (int index = hull.size() - 2; index > 0; index--) {
            // Rounding leaves corners on a straight line.
            Corner own = hull.get(index);
            if (Math.abs(slope(hull.get(index - 1), own) - slope(own, hull.get(index + 1))) < 1e-3) {
                hull.remove(index);
            }
        }
        return hull;
    }

    private static double slope(Corner near, Corner far) {
        return (far.cost - near.cost) / (far.power - near.power);
    }
}
