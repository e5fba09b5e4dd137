package io.headrace.testing;

import io.headrace.api.model.Area;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Gate;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reach;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows one path of a schedule a quarter of an hour at a time, and shares no code with the product's replay. It
 * knows one area that trades, and no thermal units or lines.
 */
public final class PathAudit {
    private static final double TOLERANCE = 1e-5;
    private static final double MM3_PER_QUARTER = 0.0009;

    private final Schedule schedule;
    private final Watercourse watercourse;
    private final TimeGrid time;
    private final int path;
    private final List<String> faults = new ArrayList<>();
    private final double[][] gains;
    private double total;

    public PathAudit(Schedule schedule, Watercourse watercourse, int path) {
        this.schedule = schedule;
        this.watercourse = watercourse;
        this.path = path;
        time = schedule.time();
        // The last slot holds what arrives after the end.
        gains = new double[watercourse.reservoirs().size()][quarterOf(time.steps()) + 1];
        watercourse.plants().forEach(plant -> move(plant.name(), Quantity.DISCHARGE, plant.from(), plant.tailrace()));
        watercourse.gates().forEach(gate -> move(gate.name(), Quantity.FLOW, gate.from(), gate.outlet()));
        watercourse
                .pumps()
                .forEach(pump -> move(pump.name(), Quantity.FLOW, pump.from(), new Reach(pump.to(), Duration.ZERO, 0)));
        watercourse
                .reservoirs()
                .forEach(reservoir -> move(reservoir.name(), Quantity.SPILL, reservoir.name(), reservoir.spill()));
        watercourse.reservoirs().forEach(this::store);
        IntStream.range(0, time.steps()).forEach(this::trade);
    }

    /** Where water is not conserved, a limit is missed or a power is off its curve. */
    public List<String> faults() {
        return faults;
    }

    /** The path's money. */
    public double total() {
        return total;
    }

    private void move(String name, Quantity quantity, String from, Reach reach) {
        int delay = (int) (reach.delay().toMinutes() / 15);
        int end = quarterOf(time.steps());
        double[] below = reach.to() == null ? new double[end + 1] : gains[watercourse.reservoirIndex(reach.to())];
        IntStream.range(0, delay)
                .forEach(quarter -> below[Math.min(end, quarter)] += reach.pastFlow() * MM3_PER_QUARTER);
        for (int step = 0; step < time.steps(); step++) {
            double flow = at(name, quantity, step);
            require(name + "'s flow", step, 0, flow, Double.POSITIVE_INFINITY);
            for (int quarter = quarterOf(step); quarter < quarterOf(step + 1); quarter++) {
                gains[watercourse.reservoirIndex(from)][quarter] -= flow * MM3_PER_QUARTER;
                below[Math.min(end, quarter + delay)] += flow * MM3_PER_QUARTER;
            }
        }
    }

    private void store(Reservoir reservoir) {
        String name = reservoir.name();
        double[] gain = gains[watercourse.reservoirIndex(name)];
        double volume = reservoir.startVolume();
        for (int step = 0; step < time.steps(); step++) {
            for (int quarter = quarterOf(step); quarter < quarterOf(step + 1); quarter++) {
                volume += gain[quarter] + at(name, Quantity.INFLOW, step) * MM3_PER_QUARTER;
                earn(step, -reservoir.spillCost() * at(name, Quantity.SPILL, step) * MM3_PER_QUARTER);
            }
            require(name + "'s reported volume", step, volume, at(name, Quantity.VOLUME, step), volume);
            require(name + "'s volume", step, reservoir.minVolume().at(step), volume, reservoir.maxVolume());
        }
        require(name + "'s end volume", time.steps(), reservoir.minEndVolume(), volume, reservoir.maxVolume());
        earn(time.steps(), reservoir.endValue().worthOf(volume + gain[gain.length - 1]));
    }

    private void trade(int step) {
        Area area = watercourse.areas().get(0);
        double net = watercourse.plants().stream()
                        .mapToDouble(plant -> power(plant, step))
                        .sum()
                - area.load().at(step);
        for (Gate gate : watercourse.gates()) {
            require(
                    gate.name(),
                    step,
                    gate.minFlow().at(step),
                    at(gate.name(), Quantity.FLOW, step),
                    gate.maxFlow().at(step));
        }
        for (Pump pump : watercourse.pumps()) {
            double share = at(pump.name(), Quantity.FLOW, step) / pump.maxFlow();
            require(pump.name(), step, 0, share, 1);
            if (pump.price() == null) {
                net -= share * pump.maxPower();
            } else {
                earn(step, -share * pump.maxPower() * pump.price().at(step) * time.hours(step));
            }
        }
        require("the sale", step, -area.maxBuy().at(step), net, area.maxSale().at(step));
        double price = at(area.name(), Quantity.PRICE, step)
                + (net < 0 ? area.buySpread().at(step) : 0);
        earn(step, net * price * time.hours(step));
    }

    private double power(Plant plant, int step) {
        double flow = at(plant.name(), Quantity.DISCHARGE, step);
        double power = at(plant.name(), Quantity.POWER, step);
        require(
                plant.name(),
                step,
                plant.minDischarge().at(step),
                flow,
                plant.generation().maxDischarge());
        if (flow > TOLERANCE) {
            require(
                    plant.name() + "'s threshold",
                    step,
                    plant.releaseThreshold().at(step),
                    at(plant.from(), Quantity.VOLUME, step),
                    Double.POSITIVE_INFINITY);
        }
        double expected = plant.generation() instanceof PowerCurve curve
                ? curve.curve().at(flow)
                : plant.units().stream().mapToDouble(unit -> power(unit, step)).sum();
        require(plant.name() + "'s power", step, expected, power, expected);
        return power;
    }

    private double power(Unit unit, int step) {
        double power = at(unit.name(), Quantity.POWER, step);
        if (power > 0) {
            Curve range = unit.turbineEfficiency().get(0).efficiency();
            require(unit.name() + "'s power", step, unit.minPower(), power, unit.maxPower());
            require(
                    unit.name() + "'s flow",
                    step,
                    range.firstX(),
                    at(unit.name(), Quantity.DISCHARGE, step),
                    range.lastX());
            boolean stood = step == 0
                    ? unit.initialState() == UnitState.STOPPED
                    : at(unit.name(), Quantity.POWER, step - 1) == 0;
            earn(step, stood ? -unit.startCost() : 0);
        }
        return power;
    }

    private void earn(int step, double money) {
        total += money * Math.pow(time.discount(), step);
    }

    private void require(String what, int step, double least, double value, double most) {
        if (!(value >= least - TOLERANCE && value <= most + TOLERANCE)) {
            faults.add("%s is %s in step %s, not from %s to %s".formatted(what, value, step + 1, least, most));
        }
    }

    private double at(String object, Quantity quantity, int step) {
        return schedule.get(object, quantity).at(schedule.tree().nodeOf(path, step));
    }

    private int quarterOf(int step) {
        return (int) Math.round(4 * time.hoursBefore(step));
    }
}
