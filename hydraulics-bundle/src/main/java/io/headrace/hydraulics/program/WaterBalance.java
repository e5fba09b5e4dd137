package io.headrace.hydraulics.program;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Gate;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.Account;
import java.util.List;
import java.util.function.DoubleFunction;

/** The flow of every waterway, and the rows that conserve water. */
final class WaterBalance {
    /** An elastic program makes up water only where nothing else helps, as under a negative inflow. */
    private static final double MADE_UP_WATER = 100;

    private final Draft draft;
    private final Network network;
    private final Waterways ways;
    private final Sum[][] flows;
    private final int[][] rows;

    WaterBalance(Draft draft, Volumes volumes, PlantModel.Terms[][] plants) {
        this.draft = draft;
        network = draft.network();
        ways = network.ways();
        flows = new Sum[ways.size()][network.nodes()];
        for (int decision = 0; decision < network.decisions().size(); decision++) {
            decide(decision, plants);
        }
        rows = new int[network.reservoirs()][network.nodes()];
        for (int node = 0; node < network.nodes(); node++) {
            for (int reservoir = 0; reservoir < network.reservoirs(); reservoir++) {
                int spill = draft.column(0, Draft.INFINITY);
                draft.book(
                        Account.SPILL,
                        node,
                        spill,
                        network.reservoir(reservoir).spillCost() * network.volumePerFlow(node));
                flows[ways.ofSpill(reservoir)][node] = Sum.of(spill);
            }
            for (int reservoir = 0; reservoir < network.reservoirs(); reservoir++) {
                rows[reservoir][node] = balance(reservoir, node, volumes);
            }
        }
    }

    Sum flow(int way, int node) {
        return flows[way][node];
    }

    /** The row, in m3/s, whose bounds are the inflow. */
    int row(int reservoir, int node) {
        return rows[reservoir][node];
    }

    Sum inTransit(int reservoir, int leaf) {
        Sum volume = new Sum();
        return volume.plus(
                ways.inTransit(reservoir, leaf, (way, node, coefficient) -> volume.add(flows[way][node], coefficient)));
    }

    private void decide(int decision, PlantModel.Terms[][] plants) {
        int node = network.decisions().firstNode(decision);
        int step = network.stepOf(node);
        for (int index = 0; index < network.plants(); index++) {
            Plant plant = network.plant(index);
            Sum discharge = plants[index][decision].discharge();
            atLeast(
                    discharge,
                    plant.minDischarge().at(step),
                    node,
                    amount -> network.breach("plant", plant.name(), "min_discharge", node, amount, "m3/s"));
            share(ways.ofPlant(index), decision, discharge);
        }
        List<Pump> pumps = network.watercourse().pumps();
        for (int index = 0; index < pumps.size(); index++) {
            share(
                    ways.ofPump(index),
                    decision,
                    Sum.of(draft.column(0, pumps.get(index).maxFlow())));
        }
        List<Gate> gates = network.watercourse().gates();
        for (int index = 0; index < gates.size(); index++) {
            Gate gate = gates.get(index);
            Sum flow = Sum.of(draft.column(0, gate.maxFlow().at(step)));
            atLeast(
                    flow,
                    gate.minFlow().at(step),
                    node,
                    amount -> network.breach("gate", gate.name(), "min_flow", node, amount, "m3/s"));
            share(ways.ofGate(index), decision, flow);
        }
    }

    private void atLeast(Sum flow, double least, int node, DoubleFunction<Breach> breach) {
        if (least > 0) {
            draft.constrain(
                    draft.slack(node, network.volumePerFlow(node), breach).add(flow, 1), least, Draft.INFINITY);
        }
    }

    private void share(int way, int decision, Sum flow) {
        network.decisions().nodes(decision).forEach(node -> flows[way][node] = flow);
    }

    private int balance(int reservoir, int node, Volumes volumes) {
        double flowPerVolume = 1 / network.volumePerFlow(node);
        Sum stored = new Sum()
                .add(volumes.after(reservoir, node), flowPerVolume)
                .add(volumes.before(reservoir, node), -flowPerVolume);
        stored.plus(-ways.netFlow(
                reservoir, node, (way, source, coefficient) -> stored.add(flows[way][source], -coefficient)));
        stored.add(
                draft.slack(
                        node,
                        MADE_UP_WATER * network.time().steps(),
                        amount -> network.breach(
                                "reservoir",
                                network.reservoir(reservoir).name(),
                                "the empty level",
                                node,
                                amount,
                                "Mm3")),
                -flowPerVolume);
        double inflow = network.forecast().inflow(reservoir, node);
        return draft.constrain(stored, inflow, inflow);
    }
}
