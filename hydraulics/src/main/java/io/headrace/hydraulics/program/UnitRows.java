package io.headrace.hydraulics.program;

import io.headrace.hydraulics.network.MinimumUpDownTime;
import io.headrace.hydraulics.network.NonAnticipativity;
import io.headrace.hydraulics.network.PlanningProblem;

/** The least times for which units run and stand. */
public final class UnitRows {
    private final LpBuilder lp;
    private final PlanningProblem network;
    private final WaterBalance water;

    public UnitRows(Formulation parts) {
        lp = parts.lp();
        water = parts.water();
        network = lp.network();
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

    private LinearExpression running(int plant, int unit, int node) {
        return unitExpressions(plant, node).running(unit, node);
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
