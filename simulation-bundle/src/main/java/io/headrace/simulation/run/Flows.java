package io.headrace.simulation.run;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Gate;
import io.headrace.api.model.Line;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.policy.Segment;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.Outcome;
import io.headrace.hydraulics.replay.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A policy's decisions along one path, as a plan for each segment and one for their mean. */
final class Flows {
    private final Network network;
    private final List<Segment> segments;
    private final List<Plan> bySegment;
    private final Plan mean;
    private final Map<Key, Slot> slots = new HashMap<>();

    private record Key(String object, Quantity quantity) {}

    /** Adds an amount to one decision of a plan. */
    @FunctionalInterface
    private interface Slot {
        void add(Plan plan, int step, double amount);
    }

    Flows(Network network, List<Segment> segments) {
        this.network = network;
        this.segments = segments;
        mean = Plan.idle(network);
        bySegment = segments.size() == 1
                ? List.of(mean)
                : segments.stream().map(segment -> Plan.idle(network)).toList();
        Watercourse watercourse = network.watercourse();
        Waterways ways = network.ways();
        IntStream.range(0, network.plants()).forEach(this::offerPlant);
        offer(watercourse.reservoirs(), Reservoir::name, Quantity.SPILL, index -> way(ways.ofSpill(index)));
        offer(watercourse.gates(), Gate::name, Quantity.FLOW, index -> way(ways.ofGate(index)));
        offer(watercourse.pumps(), Pump::name, Quantity.FLOW, index -> way(ways.ofPump(index)));
        offer(
                watercourse.thermalUnits(),
                ThermalUnit::name,
                Quantity.GENERATION,
                index -> (plan, step, power) -> plan.thermal()[index][step] += power);
        offer(
                watercourse.lines(),
                Line::name,
                Quantity.TRANSFER,
                index -> (plan, step, power) -> plan.transfers()[index][step] += power);
    }

    private void offerPlant(int index) {
        Plant plant = network.plant(index);
        Slot total = way(network.ways().ofPlant(index));
        if (plant.units().isEmpty()) {
            slots.put(new Key(plant.name(), Quantity.DISCHARGE), total);
        }
        offer(plant.units(), Unit::name, Quantity.DISCHARGE, unit -> (plan, step, flow) -> {
            plan.unitFlows()[index][step][unit] += flow;
            total.add(plan, step, flow);
        });
    }

    private <T> void offer(List<T> objects, Function<T, String> name, Quantity quantity, IntFunction<Slot> slot) {
        IntStream.range(0, objects.size())
                .forEach(index -> slots.put(new Key(name.apply(objects.get(index)), quantity), slot.apply(index)));
    }

    private static Slot way(int way) {
        return (plan, step, flow) -> plan.flows()[way][step] += flow;
    }

    /** Notes one item of a decision, or says what is wrong with it. */
    Optional<String> enter(Schedule.Item item, int step) {
        Slot slot = slots.get(new Key(item.object(), item.quantity()));
        if (slot == null) {
            return Optional.of("sets '" + item.heading() + "', which is not a decision of this watercourse,");
        }
        if (!item.values().isConstant() && item.values().size() != segments.size()) {
            return Optional.of("gives '%s' %s values for %s segments"
                    .formatted(item.heading(), item.values().size(), segments.size()));
        }
        for (int part = 0; part < segments.size(); part++) {
            double amount = item.values().at(part);
            if (!Double.isFinite(amount) || amount < -Outcome.TOLERANCE) {
                return Optional.of("sets '" + item.heading() + "' to " + Numbers.brief(amount));
            }
            slot.add(mean, step, segments.get(part).share() * amount);
            if (segments.size() > 1) {
                slot.add(bySegment.get(part), step, amount);
            }
        }
        return Optional.empty();
    }

    Plan mean() {
        return mean;
    }

    Plan inSegment(int part) {
        return bySegment.get(part);
    }

    /** One of the waterways' sums, at the mean flows. */
    double sum(ToDoubleFunction<Waterways.Terms> formula) {
        double[] total = {0};
        double past =
                formula.applyAsDouble((way, step, coefficient) -> total[0] += coefficient * mean.flows()[way][step]);
        return past + total[0];
    }

    boolean drains(int reservoir, int step) {
        return IntStream.range(0, network.ways().size())
                .anyMatch(way -> network.ways().from(way) == reservoir && mean.flows()[way][step] > Outcome.TOLERANCE);
    }
}
