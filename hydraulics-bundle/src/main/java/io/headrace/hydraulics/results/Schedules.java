package io.headrace.hydraulics.results;

import io.headrace.api.model.Junction;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Obligation;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.Headroom;
import io.headrace.hydraulics.replay.Outcome;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.successive.SearchResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lists what a plan does, object by object. */
public final class Schedules {
    private final SearchResult result;
    private final Outcome outcome;
    private final Network network;
    private final Plan plan;
    private final List<Schedule.Item> items = new ArrayList<>();

    private Schedules(SearchResult result) {
        this.result = result;
        outcome = result.outcome();
        network = outcome.network();
        plan = outcome.plan();
    }

    public static Schedule of(SearchResult result) {
        return new Schedules(result).build();
    }

    private Schedule build() {
        Watercourse watercourse = network.watercourse();
        IntStream.range(0, watercourse.areas().size()).forEach(this::area);
        IntStream.range(0, network.reservoirs()).forEach(this::reservoir);
        IntStream.range(0, network.plants()).forEach(this::plant);
        for (int index = 0; index < watercourse.pumps().size(); index++) {
            Pump pump = watercourse.pumps().get(index);
            double[] flows = plan.flows()[network.ways().ofPump(index)];
            add(pump.name(), Quantity.FLOW, flows);
            add(pump.name(), Quantity.CONSUMPTION, node -> pump.powerPerFlow() * flows[node]);
        }
        IntStream.range(0, watercourse.gates().size())
                .forEach(gate -> add(
                        watercourse.gates().get(gate).name(),
                        Quantity.FLOW,
                        plan.flows()[network.ways().ofGate(gate)]));
        IntStream.range(0, watercourse.thermalUnits().size())
                .forEach(unit ->
                        add(watercourse.thermalUnits().get(unit).name(), Quantity.GENERATION, plan.thermal()[unit]));
        IntStream.range(0, watercourse.lines().size())
                .forEach(line -> add(watercourse.lines().get(line).name(), Quantity.TRANSFER, plan.transfers()[line]));
        IntStream.range(0, watercourse.junctions().size()).forEach(this::junction);
        IntStream.range(0, watercourse.tunnels().size())
                .forEach(tunnel -> add(
                        watercourse.tunnels().get(tunnel).name(),
                        Quantity.FLOW,
                        plan.flows()[network.ways().ofTunnel(tunnel)]));
        IntStream.range(0, watercourse.rivers().size())
                .forEach(river -> add(
                        watercourse.rivers().get(river).name(),
                        Quantity.FLOW,
                        plan.flows()[network.ways().ofSpill(network.ways().pointOfRiver(river))]));
        if (!network.obligations().isEmpty()) {
            reserves();
        }
        return new Schedule(network.time(), network.tree(), outcome.objective(), items);
    }

    private void junction(int index) {
        Junction junction = network.watercourse().junctions().get(index);
        int point = network.ways().pointOfJunction(index);
        add(junction.name(), Quantity.PRESSURE, node -> outcome.waters().pressure(point, node));
        if (junction.isIntake()) {
            add(junction.name(), Quantity.INFLOW, node -> network.inflow(point, node));
        }
        if (junction.isIntake() || junction.spillway() != null) {
            spill(point, junction.spillway());
        }
    }

    private void spill(int point, @Nullable String spillway) {
        double[] flows = plan.flows()[network.ways().ofSpill(point)];
        add(network.ways().name(point), Quantity.SPILL, flows);
        if (spillway != null) {
            add(spillway, Quantity.FLOW, flows);
        }
    }

    private void reserves() {
        List<Headroom> held = IntStream.range(0, network.nodes())
                .mapToObj(node -> new Headroom(network, outcome.waters(), node))
                .toList();
        Set<List<Object>> listed = new HashSet<>();
        IntStream.range(0, network.obligations().size()).forEach(index -> {
            Reserve reserve = network.obligations().get(index).reserve();
            add(reserve.name(), Quantity.RESERVE, node -> held.get(node).held(index));
            for (Obligation.Giver giver : network.obligations().get(index).givers()) {
                if (listed.add(List.of(giver.key(), reserve.up()))) {
                    add(
                            network.plant(giver.plant())
                                    .units()
                                    .get(giver.unit())
                                    .name(),
                            reserve.up() ? Quantity.RESERVE_UP : Quantity.RESERVE_DOWN,
                            node -> held.get(node).heldBy(giver.plant(), giver.unit(), reserve.up()));
                }
            }
        });
    }

    private void area(int area) {
        String name = network.watercourse().areas().get(area).name();
        if (network.forecast().trades(area)) {
            add(name, Quantity.PRICE, node -> network.forecast().price(area, node));
            add(name, Quantity.SALE, node -> Math.max(0, outcome.netSales()[area][node]));
            add(name, Quantity.PURCHASE, node -> Math.max(0, -outcome.netSales()[area][node]));
        }
        if (IntStream.range(0, network.nodes())
                .anyMatch(node -> network.forecast().load(area, node) != 0)) {
            add(name, Quantity.LOAD, node -> network.forecast().load(area, node));
        }
    }

    private void reservoir(int index) {
        Reservoir reservoir = network.reservoir(index);
        // Tomorrow's study may start from these volumes, and would refuse one that is a rounding error out of range.
        IntToDoubleFunction volume =
                node -> Math.max(0, Math.min(network.basins().capacity(index), outcome.volumes()[index][node]));
        add(reservoir.name(), Quantity.VOLUME, volume);
        network.basins()
                .levels(index)
                .ifPresent(
                        levels -> add(reservoir.name(), Quantity.LEVEL, node -> levels.at(volume.applyAsDouble(node))));
        add(reservoir.name(), Quantity.INFLOW, node -> network.forecast().inflow(index, node));
        spill(index, reservoir.spillway());
        add(reservoir.name(), Quantity.WATER_VALUE, result.waterValues()[index]);
    }

    private void plant(int index) {
        Plant plant = network.plant(index);
        add(plant.name(), Quantity.DISCHARGE, plan.flows()[network.ways().ofPlant(index)]);
        add(plant.name(), Quantity.POWER, node -> Math.max(0, outcome.powers()[index][node]));
        if (network.ways().ofLift(index) != Waterways.NONE) {
            add(plant.name(), Quantity.CONSUMPTION, node -> Math.max(0, -outcome.powers()[index][node]));
        }
        double[][] flows = plan.unitFlows()[index];
        IntToDoubleFunction head = node -> outcome.waters().grossHead(index, node);
        network.powerhouse(index)
                .ifPresent(powerhouse -> IntStream.range(0, powerhouse.size()).forEach(unit -> {
                    String name = plant.units().get(unit).name();
                    boolean pump = powerhouse.isPump(unit);
                    add(name, pump ? Quantity.FLOW : Quantity.DISCHARGE, node -> flows[node][unit]);
                    add(
                            name,
                            pump ? Quantity.CONSUMPTION : Quantity.POWER,
                            node -> (pump ? -1 : 1) * powerhouse.power(unit, head.applyAsDouble(node), flows[node]));
                    add(
                            name,
                            Quantity.HEAD,
                            node -> flows[node][unit] > 0
                                    ? powerhouse.netHead(unit, head.applyAsDouble(node), flows[node])
                                    : Double.NaN);
                }));
    }

    private void add(String object, Quantity quantity, double[] values) {
        add(object, quantity, node -> values[node]);
    }

    private void add(String object, Quantity quantity, IntToDoubleFunction valueAt) {
        items.add(new Schedule.Item(object, quantity, Series.generate(network.nodes(), node -> {
            double value = valueAt.applyAsDouble(node);
            return Math.abs(value) < 1e-9 ? 0 : value;
        })));
    }
}
