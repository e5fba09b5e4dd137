package io.headrace.hydraulics.replay;

import io.headrace.api.model.Droop;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.ReserveSale;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveObligation;
import io.headrace.hydraulics.network.ReserveRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Shares a plan's headroom among the reserves so that hard obligations are met first, and the rest earns the most. */
public final class ReserveAllocation {
    /** A hard obligation counts for so many times all that prices and penalties can. */
    private static final double HARD = 1000;

    private final PlanningProblem network;
    private final ReserveRules rules;
    private final HydraulicState waters;
    private final double[][] shares;
    private final double[][] met;
    private final double[][] sold;

    /** Where the value of a variable goes. */
    private record Slot(int variable, double[] byNode, int node) {}

    public ReserveAllocation(PlanningProblem network, HydraulicState waters) {
        this.network = network;
        this.waters = waters;
        rules = network.reserves();
        shares = new double[rules.shares().size()][network.nodes()];
        met = new double[network.obligations().size()][network.nodes()];
        sold = new double[met.length][network.nodes()];
        Map<Integer, List<Integer>> periods = new LinkedHashMap<>();
        int[] firsts = new int[network.nodes()];
        for (int index = 0; index < firsts.length; index++) {
            int node = index;
            boolean continues =
                    IntStream.range(0, met.length).anyMatch(reserve -> rules.periodStart(reserve, node) != node);
            firsts[node] = continues ? firsts[network.tree().parentOf(node)] : node;
            periods.computeIfAbsent(firsts[node], key -> new ArrayList<>()).add(node);
        }
        periods.values().forEach(nodes -> new PeriodProgram(nodes).solve());
    }

    /** The nodes that sell the same amounts, as one program. */
    private final class PeriodProgram {
        private final List<Integer> nodes;
        private final PackingProgram program = new PackingProgram();
        private final List<Slot> slots = new ArrayList<>();
        private final Map<List<Integer>, Integer> sales = new HashMap<>();
        private final List<Integer> hard = new ArrayList<>();
        private double stake = 1;

        PeriodProgram(List<Integer> nodes) {
            this.nodes = nodes;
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
            for (int share = 0; share < shares.length; share++) {
                if (rules.reserveOf(share).demandAt(step) > 0) {
                    // Of equally good ways, the one that holds nothing for nothing.
                    variables.put(
                            share,
                            slot(
                                    program.variable(
                                            -1e-7,
                                            rules.shares()
                                                    .get(share)
                                                    .unit()
                                                    .least()
                                                    .at(step)),
                                    shares[share],
                                    node));
                }
            }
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

        /** The variables for the obligation that is met and for the sale. */
        private Map<Integer, Double> uses(int index, int node) {
            ReserveObligation obligation = network.obligations().get(index);
            int step = network.stepOf(node);
            Map<Integer, Double> uses = new HashMap<>();
            if (obligation.reserve().obligation().at(step) > 0) {
                int variable = slot(program.variable(0, 0), met[index], node);
                program.atMost(
                        Map.of(variable, 1.0), obligation.reserve().obligation().at(step));
                double penalty = obligation.price(network.time(), step);
                if (Double.isInfinite(penalty)) {
                    hard.add(variable);
                } else {
                    // What is owed goes before a sale that pays the same, also where it is free to lack.
                    earn(variable, node, penalty * (1 + 1e-9) + 1e-4);
                }
                uses.put(variable, 1.0);
            }
            ReserveSale sale = obligation.reserve().sale();
            if (sale != null) {
                int variable = slot(
                        sales.computeIfAbsent(
                                List.of(index, rules.periodStart(index, node)),
                                key -> program.variable(0, sale.minSale())),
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
            double chance = tree.probabilityOf(nodes.get(0)) > 0
                    ? tree.probabilityOf(node) / tree.probabilityOf(nodes.get(0))
                    : 1;
            double gain = Math.max(chance, 1e-2 / tree.scenarioCount()) * money;
            program.addGain(variable, gain);
            stake += gain;
        }

        private int slot(int variable, double[] byNode, int node) {
            slots.add(new Slot(variable, byNode, node));
            return variable;
        }
    }

    /** The MW of one of the {@link ReserveRules#shares}. */
    public double share(int share, int node) {
        return shares[share][node];
    }

    /** The MW of a reserve that are held for its obligation or sold. */
    public double held(int reserve, int node) {
        return met[reserve][node] + sold[reserve][node];
    }

    public double sold(int reserve, int node) {
        return sold[reserve][node];
    }

    /** The MW that an obligation lacks. */
    public double shortfall(int reserve, int node) {
        return network.obligations().get(reserve).reserve().obligation().at(network.stepOf(node)) - met[reserve][node];
    }

    /** The MW that a unit holds of some reserves. */
    public double heldBy(int plant, int unit, Predicate<Reserve> wanted, int node) {
        return rules.sharesOf(plant, unit, wanted).stream()
                .mapToDouble(share -> shares[share][node])
                .sum();
    }

    /** The highest droop, in percent, at which a unit gives the FCR that it holds. It is NaN if it holds none, or has no droop. */
    public double droop(int plant, int unit, int node) {
        Droop droop = network.plant(plant).units().get(unit).droop();
        double highest = Double.POSITIVE_INFINITY;
        for (Reserve.Kind kind : List.of(Reserve.Kind.FCR_N, Reserve.Kind.FCR_D)) {
            for (boolean up : new boolean[] {true, false}) {
                double held = heldBy(plant, unit, reserve -> reserve.kind() == kind && reserve.takesRoom(up), node);
                highest = droop != null && held > ReplayedPlan.TOLERANCE
                        ? Math.min(highest, Math.min(droop.max(), droop.mostAt(kind, 1) / held))
                        : highest;
            }
        }
        return Double.isFinite(highest) ? highest : Double.NaN;
    }
}
