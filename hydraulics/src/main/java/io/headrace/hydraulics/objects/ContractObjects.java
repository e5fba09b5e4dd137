package io.headrace.hydraulics.objects;

import io.headrace.api.model.Contract;
import io.headrace.api.model.PriceStep;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.Quantity;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Contracts, which sell and buy in steps of price beside an area's market. */
final class ContractObjects implements ObjectModel {
    private static final List<Boolean> SIDES = List.of(true, false);

    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {
        PlanningProblem network = program.network();
        for (int index = 0; index < network.watercourse().contracts().size(); index++) {
            Contract contract = network.watercourse().contracts().get(index);
            for (int node = 0; node < network.nodes(); node++) {
                int step = network.stepOf(node);
                LinearExpression sold = new LinearExpression();
                for (boolean selling : SIDES) {
                    for (PriceStep offer : contract.steps(selling)) {
                        int column = program.lp().column(0, offer.power().at(step));
                        program.lp()
                                .book(
                                        account(selling),
                                        node,
                                        column,
                                        offer.price().at(step) * network.hours(node));
                        sold.add(column, selling ? 1 : -1);
                    }
                }
                program.power().sell(index, node, sold);
            }
        }
    }

    @Override
    public void replay(ReplayLedger ledger) {
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().contracts().size(); index++) {
            Contract contract = network.watercourse().contracts().get(index);
            double[] sold = ledger.plan().trades()[index];
            ledger.supply(contract.area(), sold, -1);
            for (int node = 0; node < sold.length; node++) {
                boolean selling = sold[node] > 0;
                ledger.book(
                        account(selling),
                        node,
                        moneyPerHour(contract, selling, Math.abs(sold[node]), network.stepOf(node))
                                * network.hours(node));
            }
        }
    }

    private static double moneyPerHour(Contract contract, boolean selling, double power, int step) {
        double left = power;
        double money = 0;
        for (PriceStep offer : contract.steps(selling).stream()
                .sorted(Comparator.comparingDouble(
                        each -> (selling ? -1 : 1) * each.price().at(step)))
                .toList()) {
            double taken = Math.min(left, offer.power().at(step));
            money += taken * offer.price().at(step);
            left -= taken;
        }
        return money;
    }

    private static Account account(boolean selling) {
        return selling ? Account.CONTRACT_SALES : Account.CONTRACT_PURCHASES;
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {
        List<Contract> contracts = ledger.network().watercourse().contracts();
        int step = ledger.network().stepOf(node);
        for (int index = 0; index < contracts.size(); index++) {
            Contract contract = contracts.get(index);
            double sold = ledger.plan().trades()[index][node];
            ledger.audit("contract", contract.name(), node)
                    .atMost("sell", sold, contract.mostAt(true, step), Dimension.POWER)
                    .atMost("buy", -sold, contract.mostAt(false, step), Dimension.POWER);
        }
    }

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {
        List<Contract> contracts = network.watercourse().contracts();
        IntStream.range(0, contracts.size())
                .forEach(index -> slots.add(new DecisionSlots.Slot(
                        contracts.get(index).name(), Quantity.TRADE, false, plan -> plan.trades()[index])));
    }

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        List<Contract> contracts = outcome.network().watercourse().contracts();
        IntStream.range(0, contracts.size())
                .forEach(index -> items.add(
                        contracts.get(index).name(),
                        Quantity.TRADE,
                        outcome.plan().trades()[index]));
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        for (Contract contract : watercourse.contracts()) {
            for (boolean selling : SIDES) {
                whole.add(contract.area() + (selling ? " sells" : " buys"));
                contract.steps(selling)
                        .forEach(offer -> whole.add(offer.power()).add(offer.price()));
            }
        }
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {}

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {
        for (Contract contract : watercourse.contracts()) {
            SIDES.forEach(selling ->
                    contract.steps(selling).forEach(offer -> costs.addPerMwh(account(selling), offer.price())));
        }
    }
}
