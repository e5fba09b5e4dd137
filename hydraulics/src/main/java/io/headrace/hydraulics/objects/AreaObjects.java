package io.headrace.hydraulics.objects;

import io.headrace.api.model.Area;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.Quantity;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.LimitIndex;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.PowerBalance;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.LimitAudit;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Areas, which meet their load and trade the rest of what they are supplied with. */
final class AreaObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {
        for (int area = 0; area < program.network().watercourse().areas().size(); area++) {
            for (int node = 0; node < program.network().nodes(); node++) {
                balance(program, area, node);
            }
        }
    }

    @Override
    public void replay(ReplayLedger ledger) {
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().areas().size(); index++) {
            Area area = network.watercourse().areas().get(index);
            double[] netSales = ledger.netSalesOf(area.name());
            for (int node = 0; node < network.nodes(); node++) {
                netSales[node] -= network.forecast().load(index, node);
                double energy = netSales[node] * network.hours(node);
                if (network.forecast().trades(index)) {
                    ledger.book(
                            Account.SALES,
                            node,
                            Math.max(0, energy) * network.forecast().price(index, node));
                    ledger.book(Account.PURCHASES, node, Math.max(0, -energy) * network.buyPrice(index, node));
                    double imbalance = netSales[node] - network.position(index, node);
                    if (!Double.isNaN(imbalance)) {
                        ledger.book(
                                Account.IMBALANCE,
                                node,
                                Math.abs(imbalance * network.forecast().price(index, node))
                                        * feeHours(network, index, node));
                    }
                }
            }
        }
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().areas().size(); index++) {
            Area area = network.watercourse().areas().get(index);
            double load = network.forecast().load(index, node);
            double supply = ledger.netSalesOf(area.name())[node] + load;
            LimitAudit audit = ledger.audit("area", area.name(), node);
            audit.excusably().atLeast("load", supply, load - network.maxBuy(index, node), Dimension.POWER);
            if (network.forecast().trades(index)) {
                audit.atMost("max_sale", supply, load + network.maxSale(index, node), Dimension.POWER);
            } else {
                audit.excusably().atMost("load", supply, load, Dimension.POWER);
            }
        }
    }

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {}

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        IntStream.range(0, outcome.network().watercourse().areas().size())
                .forEach(area -> listResultsOf(area, outcome, items));
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        watercourse.areas().forEach(area -> whole.add(area.name()));
        for (int stage = 0; stage < byStage.size(); stage++) {
            for (Area area : watercourse.areas()) {
                byStage.get(stage)
                        .add(
                                area.buySpread().at(stage),
                                area.maxSale().at(stage),
                                area.maxBuy().at(stage));
                if (!Double.isNaN(area.positionAt(stage))) {
                    byStage.get(stage)
                            .add(area.positionAt(stage), area.imbalancePenalty().at(stage));
                }
            }
        }
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {
        watercourse
                .areas()
                .forEach(area -> traits.addLimits(
                        "area",
                        area.name(),
                        Map.of("max_sale", area.maxSale(), "max_buy", area.maxBuy(), "load", area.load())));
    }

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {
        watercourse.areas().forEach(area -> costs.addPerMwh(Account.PURCHASES, area.buySpread()));
    }

    private static void balance(Formulation program, int area, int node) {
        PlanningProblem network = program.network();
        LpBuilder lp = program.lp();
        String name = network.watercourse().areas().get(area).name();
        LinearExpression net = program.power().supply(name, node);
        boolean trades = network.forecast().trades(area);
        int sale = trades ? lp.column(0, network.maxSale(area, node)) : 0;
        if (trades) {
            int purchase = lp.column(0, network.maxBuy(area, node));
            lp.book(Account.SALES, node, sale, network.forecast().price(area, node) * network.hours(node));
            lp.book(Account.PURCHASES, node, purchase, network.buyPrice(area, node) * network.hours(node));
            program.power()
                    .add(new PowerBalance.PricedColumn(sale, node, Variable.Kind.PRICE, area, network.hours(node)));
            program.power()
                    .add(new PowerBalance.PricedColumn(
                            purchase, node, Variable.Kind.PRICE, area, -network.hours(node)));
            lp.limits()
                    .upperBound(
                            new LimitIndex.Name("area", name, "max_sale", "MW"),
                            node,
                            sale,
                            network.maxSale(area, node));
            lp.limits()
                    .upperBound(
                            new LimitIndex.Name("area", name, "max_buy", "MW"),
                            node,
                            purchase,
                            network.maxBuy(area, node));
            net.add(sale, -1).add(purchase, 1);
            if (!Double.isNaN(network.position(area, node))) {
                settle(program, area, node, LinearExpression.of(sale).add(purchase, -1));
            }
        }
        double weight = network.volumePerFlow(node);
        String surplus = trades ? "max_sale" : "the balance with its load";
        net.add(
                lp.slack(node, weight, (amount, values) -> network.breach("area", name, "load", node, amount, "MW")),
                1);
        net.add(
                lp.slack(node, weight, (amount, values) -> network.breach("area", name, surplus, node, amount, "MW")),
                -1);
        int row = program.power().balance(area, node);
        if (trades) {
            lp.markBasic(row, sale);
        }
    }

    /**
     * Whatever is delivered earns the price, and each MWh that differs from the position costs a fee. That equals selling a
     * surplus below the price and buying a shortage above it, at any sign of the price.
     */
    private static void settle(Formulation program, int area, int node, LinearExpression netSale) {
        PlanningProblem network = program.network();
        double hours = feeHours(network, area, node);
        int[] imbalances = new int[2];
        for (int side = 0; side < 2; side++) {
            imbalances[side] = program.lp().column(0, LpBuilder.INFINITY);
            program.lp()
                    .book(
                            Account.IMBALANCE,
                            node,
                            imbalances[side],
                            hours * Math.abs(network.forecast().price(area, node)));
            program.power()
                    .add(new PowerBalance.PricedColumn(
                            imbalances[side], node, Variable.Kind.PRICE, area, -hours, PowerBalance.Role.IMBALANCE));
        }
        program.lp()
                .markBasic(
                        program.power()
                                .settle(
                                        area,
                                        node,
                                        netSale.add(imbalances[0], -1).add(imbalances[1], 1)),
                        imbalances[network.position(area, node) < 0 ? 0 : 1]);
    }

    /** What a MW of imbalance costs, per unit of the price's size. */
    private static double feeHours(PlanningProblem network, int area, int node) {
        return network.watercourse().areas().get(area).imbalancePenalty().at(network.stepOf(node))
                * network.hours(node);
    }

    private static void listResultsOf(int area, ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        String name = network.watercourse().areas().get(area).name();
        if (network.forecast().trades(area)) {
            items.add(name, Quantity.PRICE, node -> network.forecast().price(area, node));
            items.add(name, Quantity.SALE, node -> Math.max(0, outcome.netSales()[area][node]));
            items.add(name, Quantity.PURCHASE, node -> Math.max(0, -outcome.netSales()[area][node]));
            if (network.watercourse().areas().get(area).hasPosition()) {
                items.add(name, Quantity.POSITION, node -> network.position(area, node));
                items.add(name, Quantity.IMBALANCE, node -> outcome.imbalance(area, node));
            }
        }
        if (IntStream.range(0, network.nodes())
                .anyMatch(node -> network.forecast().load(area, node) != 0)) {
            items.add(name, Quantity.LOAD, node -> network.forecast().load(area, node));
        }
    }
}
