package io.headrace.hydraulics.results;

import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.hydraulics.dispatch.UnitLoadDispatch;
import io.headrace.hydraulics.network.EnergyValues;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Curves;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.Turbine;
import io.headrace.hydraulics.physics.UnitLimit;
import io.headrace.hydraulics.program.MarginalValues;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A plan's water values per MWh, and what they make each unit's power cost. A running unit's cost is that of its last MWh, or its
 * mean if that is higher, since it would then rather stop. A standing one's is the mean at its best loading. Each is the price at which
 * it breaks even, after the grid's marginal loss.
 */
public final class MarginalCosts {
    /** The share of a unit's largest flow over which its slope is taken. */
    private static final double MOVE = 1e-3;

    /** A standing unit whose limits admit no point of its curves is tried at so many flows between. */
    private static final int TRIALS = 20;

    private final ReplayedPlan outcome;
    private final PlanningProblem network;
    private final MarginalValues margins;
    private final List<Schedule.Item> items = new ArrayList<>();

    public MarginalCosts(ReplayedPlan outcome, MarginalValues margins) {
        this.outcome = outcome;
        this.margins = margins;
        network = outcome.network();
    }

    /** They come after the schedule's own items, whose columns so keep their places. Use an instance once. */
    public Schedule addedTo(Schedule schedule) {
        items.addAll(schedule.items());
        double[] energies = EnergyValues.mwhPerMm3ToTheSea(network);
        for (int reservoir = 0; reservoir < energies.length; reservoir++) {
            double energy = energies[reservoir];
            String name = network.reservoir(reservoir).name();
            schedule.find(name, Quantity.WATER_VALUE)
                    .filter(values -> energy > 0)
                    .ifPresent(values ->
                            add(name, Quantity.WATER_VALUE_PER_MWH, Series.ZERO, node -> values.at(node) / energy));
        }
        IntStream.range(0, network.plants()).forEach(this::addPlant);
        for (int index = 0; index < network.watercourse().pumps().size(); index++) {
            Pump pump = network.watercourse().pumps().get(index);
            Series lifted = margins.flowValue(network.ways(), network.ways().ofPump(index));
            add(
                    pump.name(),
                    Quantity.PUMPING_VALUE,
                    pump.marginalLoss(),
                    node -> lifted.at(node) / pump.powerPerFlow());
        }
        return new Schedule(schedule.time(), schedule.tree(), schedule.objective(), items);
    }

    private void addPlant(int index) {
        Plant plant = network.plant(index);
        Waterways ways = network.ways();
        Series released = margins.flowValue(ways, ways.ofPlant(index));
        if (plant.generation() instanceof PowerCurve power) {
            double[] flows = outcome.plan().flows()[ways.ofPlant(index)];
            add(
                    plant.name(),
                    Quantity.MARGINAL_COST,
                    plant.marginalLoss(),
                    node -> -released.at(node)
                            / Curves.slopeAt(power.curve(), Math.max(0, flows[node] - ReplayedPlan.TOLERANCE)));
        }
        for (int place = 0; place < plant.units().size(); place++) {
            int unit = place;
            boolean pump = plant.units().get(unit).pump();
            Series moved = pump ? margins.flowValue(ways, ways.ofLift(index)) : released;
            add(
                    plant.units().get(unit).name(),
                    pump ? Quantity.PUMPING_VALUE : Quantity.MARGINAL_COST,
                    plant.marginalLoss(),
                    node -> -moved.at(node) / powerPerFlow(index, unit, node));
        }
    }

    /** The MW that the plant gains per m3/s through one unit, below 0 for a pump; NaN if the unit cannot run. */
    private double powerPerFlow(int plant, int unit, int node) {
        Powerhouse powerhouse = network.powerhouse(plant, node);
        Turbine turbine = powerhouse.turbine(unit);
        double[] flows = outcome.plan().unitFlows()[plant][node];
        double head = outcome.waters().grossHead(plant, node);
        if (flows[unit] == 0) {
            return turbine.isOut()
                    ? Double.NaN
                    : bestIfStarted(plant, unit, node, turbine.breakpoints()).orElseGet(() -> bestIfStarted(
                                    plant,
                                    unit,
                                    node,
                                    IntStream.rangeClosed(0, TRIALS)
                                            .mapToDouble(trial -> turbine.lowestFlow()
                                                    + (turbine.highestFlow() - turbine.lowestFlow()) * trial / TRIALS))
                            .orElse(Double.NaN));
        }
        double power = powerhouse.power(head, flows);
        DoubleUnaryOperator slope =
                move -> (powerhouse.power(head, with(flows, unit, flows[unit] + move)) - power) / move;
        double back = MOVE * turbine.highestFlow();
        double stopping = slope.applyAsDouble(-flows[unit]);
        return powerhouse.isPump(unit) || flows[unit] - back < turbine.lowestFlow()
                ? stopping
                : Math.min(stopping, slope.applyAsDouble(-back));
    }

    /** The water's value holds what the tunnels take from the running units already, so only this unit's head is lowered. */
    private OptionalDouble bestIfStarted(int plant, int unit, int node, DoubleStream trials) {
        Powerhouse powerhouse = network.powerhouse(plant, node);
        double[] planned = outcome.plan().unitFlows()[plant][node];
        boolean pump = powerhouse.isPump(unit);
        double[] beside = (powerhouse.throughput(planned) < 0) == pump ? planned : new double[planned.length];
        double head = outcome.waters().grossHead(plant, node);
        DoubleUnaryOperator headAt = outcome.waters().headByThroughput(plant, node);
        double before = powerhouse.power(head, beside);
        return trials.filter(flow -> flow > 0)
                .map(flow -> {
                    double[] flows = with(beside, unit, flow);
                    double own = headAt.applyAsDouble(powerhouse.throughput(flows));
                    boolean allowed = pump
                            || UnitLimit.ALL.stream()
                                    .allMatch(limit ->
                                            powerhouse.margin(limit, unit, own, flows) >= -ReplayedPlan.TOLERANCE);
                    return !allowed
                            ? Double.NaN
                            : (powerhouse.power(head, flows)
                                            - powerhouse.power(unit, head, flows)
                                            + powerhouse.power(unit, own, flows)
                                            - before)
                                    / flow;
                })
                .filter(Double::isFinite)
                .max();
    }

    private static double[] with(double[] flows, int unit, double flow) {
        return UnitLoadDispatch.with(flows, new int[] {unit}, flow);
    }

    private void add(String object, Quantity quantity, Series gridLoss, IntToDoubleFunction valueAt) {
        items.add(new Schedule.Item(object, quantity, Series.generate(network.nodes(), node -> {
            double value = valueAt.applyAsDouble(node) / (1 - gridLoss.at(network.stepOf(node)));
            return !Double.isFinite(value) ? Double.NaN : Math.abs(value) < 1e-9 ? 0 : value;
        })));
    }
}
