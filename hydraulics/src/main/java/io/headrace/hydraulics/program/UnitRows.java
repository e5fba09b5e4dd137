package io.headrace.hydraulics.program;

import io.headrace.hydraulics.network.MinimumUpDownTime;
import io.headrace.hydraulics.network.NonAnticipativity;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveObligation;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What ties units together beyond one plant's step: reserves, and least times running and stopped. */
public final class UnitRows {
    private final LpBuilder lp;
    private final PlanningProblem network;
    private final WaterBalance water;

    public UnitRows(Formulation parts) {
        lp = parts.lp();
        water = parts.water();
        network = lp.network();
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
                for (MinimumUpDownTime minimumTime : MinimumUpDownTime.of(
                        network.time(), network.plant(plant).units().get(unit))) {
                    minimumUpDownTime(minimumTime, plant, unit);
                }
            }
        }
    }

    private void reserves(int node, boolean up) {
        int step = network.stepOf(node);
        Map<List<Integer>, LinearExpression> unused = new LinkedHashMap<>();
        for (ReserveObligation obligation : network.obligations()) {
            double wanted = obligation.reserve().obligation().at(step);
            if (obligation.reserve().up() != up || wanted == 0) {
                continue;
            }
            LinearExpression held = lacking(obligation, node);
            for (ReserveObligation.ReserveUnit reserveUnit : obligation.reserveUnits()) {
                int share = lp.column(0, LpBuilder.INFINITY);
                held.add(share, 1);
                unused.computeIfAbsent(reserveUnit.key(), key -> headroom(reserveUnit, up, node))
                        .add(share, -1);
                // Without this, a unit that runs for a sliver of the relaxation could hold all of the reserve.
                lp.constrain(
                        LinearExpression.of(share)
                                .add(
                                        running(reserveUnit.plant(), reserveUnit.unit(), node),
                                        -Math.min(wanted, reserveUnit.most().at(step))),
                        -LpBuilder.INFINITY,
                        0);
            }
            lp.constrain(held, wanted, LpBuilder.INFINITY);
        }
        unused.values().forEach(room -> lp.constrain(room, 0, LpBuilder.INFINITY));
    }

    private LinearExpression lacking(ReserveObligation obligation, int node) {
        double price = obligation.price(network.time(), network.stepOf(node));
        if (Double.isInfinite(price)) {
            return lp.slack(
                    node, network.volumePerFlow(node), (amount, values) -> obligation.breach(network, node, amount));
        }
        int column = lp.column(0, LpBuilder.INFINITY);
        lp.book(Account.PENALTIES, node, column, price);
        return LinearExpression.of(column);
    }

    private LinearExpression headroom(ReserveObligation.ReserveUnit reserveUnit, boolean up, int node) {
        return unitExpressions(reserveUnit.plant(), node).read(node, (powerhouse, head, flows) -> {
            double room = powerhouse.headroom(reserveUnit.unit(), up, head, flows);
            return room < -ReplayedPlan.TOLERANCE ? room : Math.max(0, room);
        });
    }

    private LinearExpression running(int plant, int unit, int node) {
        return unitExpressions(plant, node).read(node, (powerhouse, head, flows) -> flows[unit] > 0 ? 1 : 0);
    }

    private PlantModel.UnitExpressions unitExpressions(int plant, int node) {
        return water.plant(plant, network.decisions().of(node)).unitExpressions();
    }

    /** Rajan and Takriti's rows: the switches that still bind add up to no more than the state. */
    private void minimumUpDownTime(MinimumUpDownTime minimumTime, int plant, int unit) {
        NonAnticipativity decisions = network.decisions();
        LinearExpression[] states = new LinearExpression[decisions.size()];
        int[] switches = new int[decisions.size()];
        for (int decision = 0; decision < states.length; decision++) {
            int node = decisions.firstNode(decision);
            int step = network.stepOf(node);
            states[decision] = minimumTime.running()
                    ? running(plant, unit, node)
                    : new LinearExpression().plus(1).add(running(plant, unit, node), -1);
            LinearExpression before = step == 0
                    ? new LinearExpression().plus(minimumTime.beginsWithSwitch() ? 0 : 1)
                    : states[decisions.of(network.tree().parentOf(node))];
            switches[decision] = lp.column(0, 1);
            lp.constrain(
                    LinearExpression.of(switches[decision]).add(before, 1).add(states[decision], -1),
                    0,
                    LpBuilder.INFINITY);
            LinearExpression spare = lp.slack(
                            node,
                            network.volumePerFlow(node),
                            (amount, values) -> network.breach(
                                    "unit",
                                    minimumTime.unit().name(),
                                    minimumTime.key(),
                                    node,
                                    network.hours(node),
                                    "h"))
                    .add(states[decision], 1)
                    .plus(minimumTime.isInherited(step) ? -1 : 0);
            for (int earlier = minimumTime.firstBinding(step); earlier <= step; earlier++) {
                spare.add(
                        switches[
                                decisions.of(
                                        network.tree().nodeOf(network.tree().scenarioAt(node), earlier))],
                        -1);
            }
            lp.constrain(spare, 0, LpBuilder.INFINITY);
        }
    }
}
