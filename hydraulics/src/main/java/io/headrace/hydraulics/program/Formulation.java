package io.headrace.hydraulics.program;

import io.headrace.api.model.ObjectKind;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.objects.ObjectModels;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.replay.Plan;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a program that every kind of object writes into.
 *
 * @param around the plan that tunnels, weirs and levels are written around, or null for their convex forms
 */
public record Formulation(
        LpBuilder lp,
        VolumeColumns volumes,
        WaterBalance water,
        PowerBalance power,
        @Nullable Linearisation around) {
    /** Writes all that a watercourse has beside its volumes and its plants' production. */
    static Formulation write(
            LpBuilder lp,
            VolumeColumns volumes,
            PlantModel.ProductionTerms[][] plants,
            @Nullable Linearisation around) {
        Formulation parts = new Formulation(
                lp, volumes, new WaterBalance(lp, volumes, plants, around), new PowerBalance(lp), around);
        ObjectModels.IN_ORDER_OF_SUPPLY.forEach(model -> model.writeRows(parts));
        return parts;
    }

    public PlanningProblem network() {
        return lp.network();
    }

    /** A solution's decisions. */
    Plan plan(double[] values) {
        PlanningProblem network = network();
        Plan plan = Plan.idle(network);
        for (int node = 0; node < network.nodes(); node++) {
            for (int way = 0; way < network.ways().size(); way++) {
                plan.flows()[way][node] =
                        HydroProgram.cleaned(water.flow(way, node).at(values));
            }
            for (int plant = 0; plant < network.plants(); plant++) {
                List<LinearExpression> units =
                        water.plant(plant, network.decisions().of(node)).unitFlows();
                if (!units.isEmpty()) {
                    // What is left of a stopped unit's flow is far below any running unit's.
                    plan.unitFlows()[plant][node] = units.stream()
                            .mapToDouble(flow -> flow.at(values))
                            .map(flow -> flow < 1e-4 ? 0 : flow)
                            .toArray();
                    addUp(plan, plant, node);
                }
            }
        }
        return new Plan(
                plan.flows(),
                plan.unitFlows(),
                power.dispatched(ObjectKind.THERMAL_UNIT, values),
                power.dispatched(ObjectKind.LINE, values),
                power.trades(values),
                water.openings(values));
    }

    private void addUp(Plan plan, int plant, int node) {
        PlanningProblem network = network();
        double[] flows = plan.unitFlows()[plant][node];
        Powerhouse powerhouse = network.powerhouse(plant).orElseThrow();
        plan.flows()[network.ways().ofPlant(plant)][node] = IntStream.range(0, flows.length)
                .filter(unit -> !powerhouse.isPump(unit))
                .mapToDouble(unit -> flows[unit])
                .sum();
        if (network.ways().ofLift(plant) != Waterways.NONE) {
            plan.flows()[network.ways().ofLift(plant)][node] = IntStream.range(0, flows.length)
                    .filter(powerhouse::isPump)
                    .mapToDouble(unit -> flows[unit])
                    .sum();
        }
    }
}
