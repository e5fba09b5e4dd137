package io.headrace.hydraulics.replay;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Line;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.UnitState;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Waterways;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a plan's flows through the true physics, and settles what is left over with the market. */
public final class Replay {
    private final Network network;
    private final Watercourse watercourse;
    private final Waterways ways;
    private final Waters waters;
    private final Plan plan;
    private final double[][] volumes;
    private final double[][] powers;
    private final double[][] netSales;
    private final Map<Account, double[]> money = new EnumMap<>(Account.class);

    private Replay(Network network, Plan plan) {
        this.network = network;
        waters = Waters.of(network, plan);
        this.plan = waters.plan();
        watercourse = network.watercourse();
        ways = network.ways();
        volumes = waters.volumes();
        powers = new double[network.plants()][network.nodes()];
        netSales = new double[watercourse.areas().size()][network.nodes()];
        Arrays.stream(Account.values()).forEach(account -> money.put(account, new double[network.nodes()]));
    }

    public static Outcome of(Network network, Plan plan) {
        return new Replay(network, plan).run();
    }

    private Outcome run() {
        for (int node = 0; node < network.nodes(); node++) {
            spill(node);
        }
        for (int plant = 0; plant < network.plants(); plant++) {
            generate(plant);
        }
        pump();
        dispatch();
        trade();
        IntStream.range(0, network.nodes())
                .filter(network::isLeaf)
                .forEach(leaf -> book(Account.END_VALUE, leaf, endValue(leaf)));
        RuleAudit rules = new RuleAudit(network, waters);
        IntStream.range(0, network.nodes()).forEach(node -> book(Account.FEES, node, rules.fees(node)));
        rules.penalties()
                .forEach(penalty ->
                        Objects.requireNonNull(money.get(Account.PENALTIES))[penalty.node()] -= penalty.cost());
        List<Breach> breaches = Stream.of(
                        new LimitAudit(network, waters, netSales).breaches(), waters.breaches(), rules.breaches())
                .flatMap(List::stream)
                .toList();
        return new Outcome(
                network, plan, volumes, powers, netSales, money, breaches, List.copyOf(rules.penalties()), waters);
    }

    private void spill(int node) {
        for (int point = 0; point < ways.points(); point++) {
            double spilled = plan.flows()[ways.ofSpill(point)][node] * network.volumePerFlow(node);
            book(Account.SPILL, node, spilled * network.spillCost(point));
        }
    }

    private void generate(int index) {
        Plant plant = network.plant(index);
        int area = watercourse.areaIndex(plant.area());
        for (int node = 0; node < network.nodes(); node++) {
            powers[index][node] = plant.generation() instanceof PowerCurve curve
                    ? curve.curve().at(plan.flows()[ways.ofPlant(index)][node])
                    : network.powerhouse(index)
                            .orElseThrow()
                            .power(waters.grossHead(index, node), plan.unitFlows()[index][node]);
            netSales[area][node] += powers[index][node];
            for (int unit = 0; unit < plant.units().size(); unit++) {
                book(
                        Account.STARTS,
                        node,
                        starts(network, plan, index, unit, node)
                                ? plant.units().get(unit).startCostAt(network.stepOf(node))
                                : 0);
                book(
                        Account.STOPS,
                        node,
                        stops(network, plan, index, unit, node)
                                ? plant.units().get(unit).duty().stopCost().at(network.stepOf(node))
                                : 0);
            }
        }
    }

    /** Whether a unit runs at a node and did not before. */
    public static boolean starts(Network network, Plan plan, int plant, int unit, int node) {
        int parent = network.tree().parentOf(node);
        boolean stood = parent == ScenarioTree.NO_NODE
                ? network.plant(plant).units().get(unit).initialState() == UnitState.STOPPED
                : plan.unitFlows()[plant][parent][unit] == 0;
        return stood && plan.unitFlows()[plant][node][unit] > 0;
    }

    /** Whether a unit stands at a node and ran before. */
    public static boolean stops(Network network, Plan plan, int plant, int unit, int node) {
        int parent = network.tree().parentOf(node);
        boolean ran = parent == ScenarioTree.NO_NODE
                ? network.plant(plant).units().get(unit).initialState() == UnitState.RUNNING
                : plan.unitFlows()[plant][parent][unit] > 0;
        return ran && plan.unitFlows()[plant][node][unit] == 0;
    }

    private void pump() {
        for (int index = 0; index < watercourse.pumps().size(); index++) {
            Pump pump = watercourse.pumps().get(index);
            for (int node = 0; node < network.nodes(); node++) {
                double power = pump.powerPerFlow() * plan.flows()[ways.ofPump(index)][node];
                if (network.forecast().buysDirectly(index)) {
                    book(
                            Account.PUMPING,
                            node,
                            power * network.hours(node) * network.forecast().pumpPrice(index, node));
                } else {
                    netSales[watercourse.areaIndex(Objects.requireNonNull(pump.area()))][node] -= power;
                }
            }
        }
    }

    private void dispatch() {
        for (int index = 0; index < watercourse.thermalUnits().size(); index++) {
            ThermalUnit unit = watercourse.thermalUnits().get(index);
            supply(unit.area(), plan.thermal()[index], 1);
            pay(Account.THERMAL, plan.thermal()[index], unit.cost());
        }
        for (int index = 0; index < watercourse.lines().size(); index++) {
            Line line = watercourse.lines().get(index);
            supply(line.from(), plan.transfers()[index], -1);
            supply(line.to(), plan.transfers()[index], 1);
            pay(Account.LINES, plan.transfers()[index], line.cost());
        }
    }

    private void supply(String area, double[] power, int sign) {
        double[] net = netSales[watercourse.areaIndex(area)];
        Arrays.setAll(net, node -> net[node] + sign * power[node]);
    }

    private void pay(Account account, double[] power, Series cost) {
        for (int node = 0; node < network.nodes(); node++) {
            book(account, node, power[node] * network.hours(node) * cost.at(network.stepOf(node)));
        }
    }

    private void trade() {
        for (int area = 0; area < netSales.length; area++) {
            for (int node = 0; node < network.nodes(); node++) {
                netSales[area][node] -= network.forecast().load(area, node);
                double energy = netSales[area][node] * network.hours(node);
                if (network.forecast().trades(area)) {
                    book(
                            Account.SALES,
                            node,
                            Math.max(0, energy) * network.forecast().price(area, node));
                    book(Account.PURCHASES, node, Math.max(0, -energy) * network.buyPrice(area, node));
                }
            }
        }
    }

    private double endValue(int leaf) {
        Map<String, Double> stock = new LinkedHashMap<>();
        for (int index = 0; index < network.reservoirs(); index++) {
            int reservoir = index;
            stock.put(
                    network.reservoir(reservoir).name(),
                    volumes[reservoir][leaf] + waters.sum(terms -> ways.inTransit(reservoir, leaf, terms)));
        }
        List<EndValue> parts = network.endValues().parts();
        double[] weights = network.endWeights(leaf);
        return IntStream.range(0, weights.length)
                .filter(part -> weights[part] > 0)
                .mapToDouble(part -> weights[part] * parts.get(part).worthOfStock(stock))
                .sum();
    }

    private void book(Account account, int node, double amount) {
        if (amount != 0) {
            Objects.requireNonNull(money.get(account))[node] += amount * account.weightAt(network, node);
        }
    }
}
