package io.headrace.hydraulics.replay;

import io.headrace.api.model.UnitState;
import io.headrace.api.plan.EndValue;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.objects.ObjectModel;
import io.headrace.hydraulics.objects.ObjectModels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs a plan's flows through the true physics, and settles what is left over with the market. */
public final class Replay {
    private Replay() {}

    /** The volumes, powers, money and breaches that a plan's decisions give. */
    public static ReplayedPlan of(PlanningProblem network, Plan plan) {
        return of(network, HydraulicState.of(network, plan));
    }

    /** The same for a plan whose water has been moved. */
    public static ReplayedPlan of(PlanningProblem network, HydraulicState waters) {
        ReplayLedger ledger = new ReplayLedger(network, waters);
        ObjectModels.IN_ORDER_OF_SUPPLY.forEach(model -> model.replay(ledger));
        for (int node = 0; node < network.nodes(); node++) {
            for (ObjectModel model : ObjectModels.IN_ORDER_OF_SUPPLY) {
                model.audit(ledger, node);
            }
            if (network.isLeaf(node)) {
                ledger.book(Account.END_VALUE, node, endValue(network, ledger.waters(), node));
            }
        }
        return ledger.close();
    }

    /** Whether a unit runs at a node and did not before. */
    public static boolean starts(PlanningProblem network, Plan plan, int plant, int unit, int node) {
        int parent = network.tree().parentOf(node);
        boolean stood = parent == ScenarioTree.NO_NODE
                ? network.plant(plant).units().get(unit).initialState() == UnitState.STOPPED
                : plan.unitFlows()[plant][parent][unit] == 0;
        return stood && plan.unitFlows()[plant][node][unit] > 0;
    }

    /** Whether a unit stands at a node and ran before. */
    public static boolean stops(PlanningProblem network, Plan plan, int plant, int unit, int node) {
        int parent = network.tree().parentOf(node);
        boolean ran = parent == ScenarioTree.NO_NODE
                ? network.plant(plant).units().get(unit).initialState() == UnitState.RUNNING
                : plan.unitFlows()[plant][parent][unit] > 0;
        return ran && plan.unitFlows()[plant][node][unit] == 0;
    }

    private static double endValue(PlanningProblem network, HydraulicState waters, int leaf) {
        Map<String, Double> stock = new LinkedHashMap<>();
        IntStream.range(0, network.reservoirs())
                .forEach(reservoir -> stock.put(
                        network.reservoir(reservoir).name(),
                        waters.volumes()[reservoir][leaf]
                                + waters.plan().sum(terms -> network.ways().inTransit(reservoir, leaf, terms))));
        return worthAtEnd(network, stock, leaf);
    }

    /** What some Mm3, by reservoir, would be worth after a node of the last step. */
    public static double worthAtEnd(PlanningProblem network, Map<String, Double> stock, int leaf) {
        List<EndValue> parts = network.endValues().parts();
        double[] weights = network.endWeights(leaf);
        return IntStream.range(0, weights.length)
                .filter(part -> weights[part] > 0)
                .mapToDouble(part -> weights[part] * parts.get(part).worthOfStock(stock))
                .sum();
    }
}
