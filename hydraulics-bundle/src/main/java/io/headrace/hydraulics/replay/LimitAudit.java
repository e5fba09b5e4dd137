package io.headrace.hydraulics.replay;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Gate;
import io.headrace.api.model.Line;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.UnitLimit;
import java.util.ArrayList;
import java.util.List;

/** Holds a replayed plan against every limit, apart from any program that made it. */
final class LimitAudit {

    private static final double RELATIVE_TOLERANCE = 1e-9;

    private final Network network;
    private final Watercourse watercourse;
    private final Waters waters;
    private final Plan plan;
    private final double[][] volumes;
    private final double[][] netSales;
    private final List<Breach> breaches = new ArrayList<>();

    /** One object at one node. */
    private final class Place {
        private final String kind;
        private final String name;
        private final int node;

        Place(String kind, String name, int node) {
            this.kind = kind;
            this.name = name;
            this.node = node;
        }

        Place atLeast(String limit, double value, double least, String unit) {
            if (least - value > Outcome.TOLERANCE + RELATIVE_TOLERANCE * Math.abs(value)) {
                breaches.add(network.breach(kind, name, limit, node, least - value, unit));
            }
            return this;
        }

        Place atMost(String limit, double value, double most, String unit) {
            return atLeast(limit, -value, -most, unit);
        }
    }

    LimitAudit(Network network, Waters waters, double[][] netSales) {
        this.network = network;
        this.waters = waters;
        plan = waters.plan();
        volumes = waters.volumes();
        this.netSales = netSales;
        watercourse = network.watercourse();
    }

    List<Breach> breaches() {
        for (int node = 0; node < network.nodes(); node++) {
            reservoirs(node);
            plants(node);
            gatesAndPumps(node);
            power(node);
        }
        return List.copyOf(breaches);
    }

    private void reservoirs(int node) {
        for (int index = 0; index < network.reservoirs(); index++) {
            Reservoir reservoir = network.reservoir(index);
            double volume = volumes[index][node];
            Place place = new Place("reservoir", reservoir.name(), node)
                    .atLeast("min_volume", volume, reservoir.minVolume().at(network.stepOf(node)), "Mm3")
                    .atMost("max_volume", volume, network.basins().capacity(index), "Mm3");
            if (reservoir.spillsOnlyWhenFull()) {
                place.atMost("spill_only_when_full", waters.spillBelowCrest(index, node), 0, "Mm3");
            }
            if (network.isLeaf(node) && reservoir.minEndVolume() > 0) {
                place.atLeast("min_end_volume", volume, reservoir.minEndVolume(), "Mm3");
            }
        }
    }

    private void plants(int node) {
        int step = network.stepOf(node);
        for (int index = 0; index < network.plants(); index++) {
            Plant plant = network.plant(index);
            int way = network.ways().ofPlant(index);
            double flow = plan.flows()[way][node];
            Place place = new Place("plant", plant.name(), node)
                    .atLeast("min_discharge", flow, plant.minDischarge().at(step), "m3/s")
                    .atMost("its largest discharge", flow, plant.generation().maxDischarge(), "m3/s");
            if (flow > Outcome.TOLERANCE && plant.releaseThreshold().at(step) > 0) {
                place.atLeast(
                        "release_threshold",
                        volumes[network.ways().from(way)][node],
                        plant.releaseThreshold().at(step),
                        "Mm3");
            }
            for (int unit = 0; unit < plant.units().size(); unit++) {
                unit(index, unit, node);
            }
        }
    }

    private void unit(int plant, int unit, int node) {
        double[] flows = plan.unitFlows()[plant][node];
        if (flows[unit] > 0) {
            Powerhouse powerhouse = network.powerhouse(plant, node);
            Place place = new Place("unit", powerhouse.turbine(unit).unit().name(), node);
            double head = waters.grossHead(plant, node);
            UnitLimit.ALL.forEach(limit ->
                    place.atLeast(limit.label(), powerhouse.margin(limit, unit, head, flows), 0, limit.unit()));
        }
    }

    private void gatesAndPumps(int node) {
        int step = network.stepOf(node);
        for (int index = 0; index < watercourse.gates().size(); index++) {
            Gate gate = watercourse.gates().get(index);
            double flow = plan.flows()[network.ways().ofGate(index)][node];
            new Place("gate", gate.name(), node)
                    .atLeast("min_flow", flow, gate.minFlow().at(step), "m3/s")
                    .atMost("max_flow", flow, gate.maxFlow().at(step), "m3/s");
        }
        for (int index = 0; index < watercourse.pumps().size(); index++) {
            Pump pump = watercourse.pumps().get(index);
            new Place("pump", pump.name(), node)
                    .atMost("max_flow", plan.flows()[network.ways().ofPump(index)][node], pump.maxFlow(), "m3/s");
        }
    }

    private void power(int node) {
        int step = network.stepOf(node);
        for (int index = 0; index < watercourse.thermalUnits().size(); index++) {
            ThermalUnit unit = watercourse.thermalUnits().get(index);
            double power = plan.thermal()[index][node];
            new Place("thermal unit", unit.name(), node)
                    .atLeast("min_power", power, unit.minPower().at(step), "MW")
                    .atMost("max_power", power, unit.maxPower().at(step), "MW");
        }
        for (int index = 0; index < watercourse.lines().size(); index++) {
            Line line = watercourse.lines().get(index);
            new Place("line", line.name(), node)
                    .atMost(
                            "max_power",
                            plan.transfers()[index][node],
                            line.maxPower().at(step),
                            "MW");
        }
        for (int area = 0; area < netSales.length; area++) {
            double load = network.forecast().load(area, node);
            double supply = netSales[area][node] + load;
            new Place("area", watercourse.areas().get(area).name(), node)
                    .atLeast("load", supply, load - network.maxBuy(area, node), "MW")
                    .atMost(
                            network.forecast().trades(area) ? "max_sale" : "load",
                            supply,
                            load + network.maxSale(area, node),
                            "MW");
        }
    }
}
