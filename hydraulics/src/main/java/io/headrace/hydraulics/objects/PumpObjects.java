package io.headrace.hydraulics.objects;

import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.Quantity;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.MarginalLoss;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.PowerBalance;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Pumps, whose power is proportional to their flow. */
final class PumpObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {
        PlanningProblem network = water.lp().network();
        for (int index = 0; index < network.watercourse().pumps().size(); index++) {
            Pump pump = network.watercourse().pumps().get(index);
            water.decideUpTo(network.ways().ofPump(index), decision, pump.maxFlow(), "pump", pump.name());
        }
    }

    @Override
    public void writeRows(Formulation program) {
        PlanningProblem network = program.network();
        PumpCommitment.of(network).forEach(pump -> pump.write(program));
        MarginalLoss.all(network).filter(MarginalLoss::ofPump).forEach(loss -> IntStream.range(0, network.nodes())
                .forEach(node -> program.power()
                        .charge(
                                loss,
                                node,
                                new LinearExpression()
                                        .add(
                                                program.water()
                                                        .flow(network.ways().ofPump(loss.object()), node),
                                                -network.watercourse()
                                                        .pumps()
                                                        .get(loss.object())
                                                        .powerPerFlow()))));
        for (int index = 0; index < network.watercourse().pumps().size(); index++) {
            Pump pump = network.watercourse().pumps().get(index);
            for (int node = 0; node < network.nodes(); node++) {
                LinearExpression flow = program.water().flow(network.ways().ofPump(index), node);
                if (network.forecast().buysDirectly(index)) {
                    double energy = pump.powerPerFlow() * network.hours(node);
                    program.lp()
                            .book(
                                    Account.PUMPING,
                                    node,
                                    flow.column(0),
                                    energy * network.forecast().pumpPrice(index, node));
                    program.power()
                            .add(new PowerBalance.PricedColumn(
                                    flow.column(0), node, Variable.Kind.PUMP_PRICE, index, -energy));
                } else {
                    program.power()
                            .supply(Objects.requireNonNull(pump.area()), node)
                            .add(flow, -pump.powerPerFlow());
                }
            }
        }
    }

    @Override
    public void replay(ReplayLedger ledger) {
        PlanningProblem network = ledger.network();
        PumpCommitment.of(network).forEach(pump -> pump.replay(ledger));
        MarginalLoss.all(network).filter(MarginalLoss::ofPump).forEach(loss -> IntStream.range(0, network.nodes())
                .forEach(node -> ledger.book(
                        Account.GRID_LOSSES,
                        node,
                        -loss.cost(network, node)
                                * network.watercourse()
                                        .pumps()
                                        .get(loss.object())
                                        .powerPerFlow()
                                * ledger.plan().flows()[network.ways().ofPump(loss.object())][node])));
        for (int index = 0; index < network.watercourse().pumps().size(); index++) {
            Pump pump = network.watercourse().pumps().get(index);
            for (int node = 0; node < network.nodes(); node++) {
                double power = pump.powerPerFlow()
                        * ledger.plan().flows()[network.ways().ofPump(index)][node];
                if (network.forecast().buysDirectly(index)) {
                    ledger.book(
                            Account.PUMPING,
                            node,
                            power * network.hours(node) * network.forecast().pumpPrice(index, node));
                } else {
                    ledger.netSalesOf(Objects.requireNonNull(pump.area()))[node] -= power;
                }
            }
        }
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().pumps().size(); index++) {
            Pump pump = network.watercourse().pumps().get(index);
            ledger.audit("pump", pump.name(), node)
                    .atMost(
                            "max_flow",
                            ledger.plan().flows()[network.ways().ofPump(index)][node],
                            pump.maxFlow(),
                            Dimension.FLOW);
        }
    }

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {
        for (int index = 0; index < network.watercourse().pumps().size(); index++) {
            Pump pump = network.watercourse().pumps().get(index);
            slots.addFlow(pump.name(), Quantity.FLOW, network.ways().ofPump(index));
        }
    }

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        for (int index = 0; index < network.watercourse().pumps().size(); index++) {
            Pump pump = network.watercourse().pumps().get(index);
            double[] flows = outcome.plan().flows()[network.ways().ofPump(index)];
            items.add(pump.name(), Quantity.FLOW, flows);
            items.add(pump.name(), Quantity.CONSUMPTION, node -> pump.powerPerFlow() * flows[node]);
        }
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        watercourse.pumps().forEach(pump -> whole.add(String.valueOf(pump.area()))
                .add(pump.maxFlow(), pump.maxPower()));
        watercourse.pumps().stream()
                .map(Pump::marginalLoss)
                .filter(rates -> rates.stream().anyMatch(rate -> rate != 0))
                .forEach(whole::add);
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {
        watercourse
                .pumps()
                .forEach(pump -> traits.addSizes(
                        "pump",
                        pump.name(),
                        Map.of("max_flow", Series.of(pump.maxFlow()), "max_power", Series.of(pump.maxPower()))));
    }

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {}
}
