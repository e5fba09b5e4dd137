package io.headrace.hydraulics.replay;

import io.headrace.api.model.Series;
import io.headrace.hydraulics.network.PlanningProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the objects of a watercourse enter as a plan is replayed: power, money and missed limits. Not thread-safe. */
public final class ReplayLedger {
    private final PlanningProblem network;
    private final HydraulicState waters;
    private final double[][] powers;
    private final double[][] netSales;
    private final Map<Account, double[]> money = new EnumMap<>(Account.class);
    private final List<Violation> violations = new ArrayList<>();
    private final RuleAudit rules;

    ReplayLedger(PlanningProblem network, HydraulicState waters) {
        this.network = network;
        this.waters = waters;
        powers = new double[network.plants()][network.nodes()];
        netSales = new double[network.watercourse().areas().size()][network.nodes()];
        Arrays.stream(Account.values()).forEach(account -> money.put(account, new double[network.nodes()]));
        rules = new RuleAudit(network, waters);
    }

    public PlanningProblem network() {
        return network;
    }

    public HydraulicState waters() {
        return waters;
    }

    /** The plan with its true flows. */
    public Plan plan() {
        return waters.plan();
    }

    public RuleAudit rules() {
        return rules;
    }

    /** A plant's MW by node, to be filled in. */
    public double[] powerOf(int plant) {
        return powers[plant];
    }

    /** The MW that the named area has left to sell, by node, to be added to. */
    public double[] netSalesOf(String area) {
        return netSales[network.watercourse().areaIndex(area)];
    }

    /** Adds MW by node to the named area, or with the sign -1 takes them from it. */
    public void supply(String area, double[] power, int sign) {
        double[] net = netSalesOf(area);
        Arrays.setAll(net, node -> net[node] + sign * power[node]);
    }

    /** Books the cost of some MW by node, at money per MWh by step. */
    public void pay(Account account, double[] power, Series cost) {
        for (int node = 0; node < network.nodes(); node++) {
            book(account, node, power[node] * network.hours(node) * cost.at(network.stepOf(node)));
        }
    }

    /** Books money at a node, before discounting. The amount is positive for a cost too. */
    public void book(Account account, int node, double amount) {
        if (amount != 0) {
            Objects.requireNonNull(money.get(account))[node] += amount * account.weightAt(network, node);
        }
    }

    /** Books the cost of what a reservoir or a junction spills. */
    public void payForSpill(int point) {
        for (int node = 0; node < network.nodes(); node++) {
            book(
                    Account.SPILL,
                    node,
                    plan().flows()[network.ways().ofSpill(point)][node]
                            * network.volumePerFlow(node)
                            * network.spillCost(point));
        }
    }

    /** Begins the audit of one object, whose kind is named as in messages. */
    public LimitAudit audit(String kind, String name, int node) {
        return new LimitAudit(this, kind, name, node, false);
    }

    List<Violation> violations() {
        return violations;
    }

    ReplayedPlan close() {
        IntStream.range(0, network.nodes()).forEach(node -> book(Account.FEES, node, rules.fees(node)));
        rules.penalties()
                .forEach(penalty ->
                        Objects.requireNonNull(money.get(Account.PENALTIES))[penalty.node()] -= penalty.cost());
        List<Violation> all = Stream.of(violations, waters.violations(), rules.violations())
                .flatMap(List::stream)
                .toList();
        return new ReplayedPlan(
                network,
                plan(),
                waters.volumes(),
                powers,
                netSales,
                money,
                all,
                List.copyOf(rules.penalties()),
                waters);
    }
}
