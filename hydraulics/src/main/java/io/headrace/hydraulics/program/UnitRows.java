package io.headrace.hydraulics.program;

import io.headrace.hydraulics.network.Decisions;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Obligation;
import io.headrace.hydraulics.network.Spell;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What ties units together beyond one plant's step: reserves, and least times running and stopped. */
public final class UnitRows {
    private final Draft draft;
    private final Network network;
    private final WaterBalance water;

    public UnitRows(Formulation parts) {
        draft = parts.draft();
        water = parts.water();
        network = draft.network();
    }

    public void writeReserves() {
        for (int node = 0; !network.obligations().isEmpty() && node < network.nodes(); node++) {
            reserves(node, true);
            reserves(node, false);
        }
    }

    void writeLeastTimes() {
        for (int plant = 0; plant < network.plants(); plant++) {
            for (int unit = 0; unit < network.plant(plant).units().size(); unit++) {
                for (Spell spell :
                        Spell.of(network.time(), network.plant(plant).units().get(unit))) {
                    spell(spell, plant, unit);
                }
            }
        }
    }

    private void reserves(int node, boolean up) {
        int step = network.stepOf(node);
        Map<List<Integer>, Sum> unused = new LinkedHashMap<>();
        for (Obligation obligation : network.obligations()) {
            double wanted = obligation.reserve().obligation().at(step);
            if (obligation.reserve().up() != up || wanted == 0) {
                continue;
            }
            Sum held = lacking(obligation, node);
            for (Obligation.Giver giver : obligation.givers()) {
                int share = draft.column(0, Draft.INFINITY);
                held.add(share, 1);
                unused.computeIfAbsent(giver.key(), key -> headroom(giver, up, node))
                        .add(share, -1);
                // Without this, a unit that runs for a sliver of the relaxation could hold all of the reserve.
                draft.constrain(
                        Sum.of(share)
                                .add(
                                        running(giver.plant(), giver.unit(), node),
                                        -Math.min(wanted, giver.most().at(step))),
                        -Draft.INFINITY,
                        0);
            }
            draft.constrain(held, wanted, Draft.INFINITY);
        }
        unused.values().forEach(room -> draft.constrain(room, 0, Draft.INFINITY));
    }

    private Sum lacking(Obligation obligation, int node) {
        double price = obligation.price(network.time(), network.stepOf(node));
        if (Double.isInfinite(price)) {
            return draft.slack(
                    node, network.volumePerFlow(node), (amount, values) -> obligation.breach(network, node, amount));
        }
        int column = draft.column(0, Draft.INFINITY);
        draft.book(Account.PENALTIES, node, column, price);
        return Sum.of(column);
    }

    private Sum headroom(Obligation.Giver giver, boolean up, int node) {
        return gauge(giver.plant(), node).read(node, (powerhouse, head, flows) -> {
            double room = powerhouse.headroom(giver.unit(), up, head, flows);
            return room < -Outcome.TOLERANCE ? room : Math.max(0, room);
        });
    }

    private Sum running(int plant, int unit, int node) {
        return gauge(plant, node).read(node, (powerhouse, head, flows) -> flows[unit] > 0 ? 1 : 0);
    }

    private PlantModel.Gauge gauge(int plant, int node) {
        return water.plant(plant, network.decisions().of(node)).gauge();
    }

    /** Rajan and Takriti's rows: the switches that still bind add up to no more than the state. */
    private void spell(Spell spell, int plant, int unit) {
        Decisions decisions = network.decisions();
        Sum[] states = new Sum[decisions.size()];
        int[] switches = new int[decisions.size()];
        for (int decision = 0; decision < states.length; decision++) {
            int node = decisions.firstNode(decision);
            int step = network.stepOf(node);
            states[decision] = spell.running()
                    ? running(plant, unit, node)
                    : new Sum().plus(1).add(running(plant, unit, node), -1);
            Sum before = step == 0
                    ? new Sum().plus(spell.beginsWithSwitch() ? 0 : 1)
                    : states[decisions.of(network.tree().parentOf(node))];
            switches[decision] = draft.column(0, 1);
            draft.constrain(Sum.of(switches[decision]).add(before, 1).add(states[decision], -1), 0, Draft.INFINITY);
            Sum spare = draft.slack(
                            node,
                            network.volumePerFlow(node),
                            (amount, values) -> network.breach(
                                    "unit", spell.unit().name(), spell.key(), node, network.hours(node), "h"))
                    .add(states[decision], 1)
                    .plus(spell.isInherited(step) ? -1 : 0);
            for (int earlier = spell.firstBinding(step); earlier <= step; earlier++) {
                spare.add(
                        switches[
                                decisions.of(
                                        network.tree().nodeOf(network.tree().scenarioAt(node), earlier))],
                        -1);
            }
            draft.constrain(spare, 0, Draft.INFINITY);
        }
    }
}
