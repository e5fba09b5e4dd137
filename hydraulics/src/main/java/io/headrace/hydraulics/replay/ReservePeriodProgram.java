package io.headrace.hydraulics.replay;

import io.headrace.api.model.Droop;
import io.headrace.api.model.ReserveSale;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveObligation;
import io.headrace.hydraulics.network.ReserveRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Shares out the headroom of the nodes that sell the same amounts, once that of the nodes before them is. Use an instance once. */
final class ReservePeriodProgram {
    /** A hard obligation counts for so many times all that prices and penalties can. */
    private static final double HARD = 1000;

    private final PlanningProblem network;
    private final ReserveRules rules;
    private final HydraulicState waters;
    private final double[][] shares;
    private final double[][] met;
    private final double[][] sold;
    private final boolean lasting;
    private final Map<Integer, Map<Integer, Integer>> variablesByNode = new HashMap<>();
    private final List<Integer> nodes;
    private final PackingProgram program = new PackingProgram();
    private final List<Slot> slots = new ArrayList<>();
    private final Map<List<Integer>, Integer> sales = new HashMap<>();
    private final List<Integer> hard = new ArrayList<>();
    private double stake = 1;

    /** Where the value of a variable goes. */
    private record Slot(int variable, double[] byNode, int node) {}

    /** With {@code lasting}, the cost of changing a share is spread over the steps that are left, and else this one bears it all. */
    ReservePeriodProgram(
            PlanningProblem network,
            HydraulicState waters,
            ReserveAllocation.Held held,
            List<Integer> nodes,
            boolean lasting) {
        this.network = network;
        this.waters = waters;
        this.nodes = nodes;
        this.lasting = lasting;
        rules = network.reserves();
        shares = held.shares();
        met = held.met();
        sold = held.sold();
    }

    void solve() {
        nodes.forEach(this::write);
        if (slots.isEmpty()) {
            return;
        }
        hard.forEach(variable -> program.addGain(variable, HARD * stake));
        double[] values = program.solve();
        slots.forEach(slot -> slot.byNode[slot.node] = values[slot.variable] < 1e-9 ? 0 : values[slot.variable]);
    }

    private void write(int node) {
        int step = network.stepOf(node);
        Map<Integer, Integer> variables = new HashMap<>();
        variablesByNode.put(node, variables);
        for (int share = 0; share < shares.length; share++) {
            if (rules.demandAt(share, step) > 0) {
                variables.put(share, share(share, node));
            }
        }
        rules.governors().forEach(governor -> chargeDroop(governor, node, variables));
        for (ReserveRules.Capacity capacity : rules.capacities()) {
            Map<Integer, Double> terms = new HashMap<>();
            capacity.shares().stream()
                    .filter(variables::containsKey)
                    .forEach(share -> terms.put(variables.get(share), 1.0));
            if (!terms.isEmpty() && capacity.applies().test(step)) {
                program.atMost(
                        terms,
                        waters.overLoadings(
                                capacity.plant(),
                                node,
                                point -> Math.max(
                                        0,
                                        capacity.room()
                                                .at(
                                                        step,
                                                        network.powerhouse(capacity.plant(), node),
                                                        point.grossHead(),
                                                        point.flows()))));
            }
        }
        for (int reserve = 0; reserve < met.length; reserve++) {
            Map<Integer, Double> uses = uses(reserve, node);
            for (Map.Entry<Integer, Integer> share : variables.entrySet()) {
                if (rules.shares().get(share.getKey()).reserve() == reserve) {
                    uses.put(share.getValue(), -1.0);
                }
            }
            program.atMost(uses, 0);
        }
    }

    private int share(int share, int node) {
        int step = network.stepOf(node);
        ReserveObligation.ReserveUnit unit = rules.shares().get(share).unit();
        // Of equally good ways, the one that holds nothing for nothing.
        int variable = slot(program.variable(-1e-7, unit.least().at(step)), shares[share], node);
        earn(variable, node, -unit.terms().cost().at(step) * network.hours(node));
        if (unit.terms().obligation().at(step) > 0) {
            owe(
                    partOf(variable, unit.terms().obligation().at(step)),
                    node,
                    rules.obligationOf(share).unitPrice(network.time(), step));
        }
        if (step > 0 && unit.terms().hasChangeCosts()) {
            double weight = lasting ? 1.0 / (network.time().steps() - step) : 1;
            chargeChange(
                    share,
                    variable,
                    node,
                    weight * unit.terms().riseCost().at(step),
                    weight * unit.terms().fallCost().at(step));
        }
        return variable;
    }

    /** A variable that is at most another, and at most an amount. */
    private int partOf(int whole, double most) {
        int part = program.variable(0, 0);
        program.atMost(Map.of(part, 1.0, whole, -1.0), 0);
        program.atMost(Map.of(part, 1.0), most);
        return part;
    }

    /** What is kept of the share before neither rises nor falls. */
    private void chargeChange(int share, int variable, int node, double riseCost, double fallCost) {
        int parent = network.tree().parentOf(node);
        Integer before = variablesByNode.getOrDefault(parent, Map.of()).get(share);
        int kept = partOf(variable, before == null ? shares[share][parent] : Double.POSITIVE_INFINITY);
        if (before != null) {
            program.atMost(Map.of(kept, 1.0, before, -1.0), 0);
            earn(before, node, -fallCost);
        }
        earn(variable, node, -riseCost);
        earn(kept, node, riseCost + fallCost);
    }

    private void chargeDroop(ReserveRules.Governor governor, int node, Map<Integer, Integer> variables) {
        Droop droop = governor.droop();
        int inverse = program.variable(0, 0);
        earn(inverse, node, -droop.cost().at(network.stepOf(node)) * network.hours(node));
        for (ReserveRules.Product product : governor.products()) {
            Map<Integer, Double> terms = new HashMap<>(Map.of(inverse, -1.0));
            product.shares().stream()
                    .filter(variables::containsKey)
                    .forEach(share -> terms.put(variables.get(share), 1 / droop.mostAt(product.kind(), 1)));
            program.atMost(terms, 1 / droop.max());
        }
    }

    private void owe(int variable, int node, double penalty) {
        if (Double.isInfinite(penalty)) {
            hard.add(variable);
        } else {
            // What is owed goes before a sale that pays the same, also where it is free to lack.
            earn(variable, node, penalty * (1 + 1e-9) + 1e-4);
        }
    }

    /** The variables for the obligation that is met and for the sale. */
    private Map<Integer, Double> uses(int index, int node) {
        ReserveObligation obligation = network.obligations().get(index);
        int step = network.stepOf(node);
        Map<Integer, Double> uses = new HashMap<>();
        if (obligation.reserve().obligation().at(step) > 0) {
            int variable = slot(program.variable(0, 0), met[index], node);
            program.atMost(
                    Map.of(variable, 1.0), obligation.reserve().obligation().at(step));
            owe(variable, node, obligation.price(network.time(), step));
            uses.put(variable, 1.0);
        }
        ReserveSale sale = obligation.reserve().sale();
        if (sale != null) {
            int variable = slot(
                    sales.computeIfAbsent(
                            List.of(index, rules.periodStart(index, node)), key -> program.variable(0, sale.minSale())),
                    sold[index],
                    node);
            program.atMost(Map.of(variable, 1.0), obligation.reserve().saleLimitAt(step));
            earn(variable, node, sale.price().at(step) * network.hours(node));
            uses.put(variable, 1.0);
        }
        return uses;
    }

    private void earn(int variable, int node, double money) {
        ScenarioTree tree = network.tree();
        double chance =
                tree.probabilityOf(nodes.get(0)) > 0 ? tree.probabilityOf(node) / tree.probabilityOf(nodes.get(0)) : 1;
        double gain = Math.max(chance, 1e-2 / tree.scenarioCount()) * money;
        program.addGain(variable, gain);
        stake += Math.abs(gain);
    }

    private int slot(int variable, double[] byNode, int node) {
        slots.add(new Slot(variable, byNode, node));
        return variable;
    }
}
