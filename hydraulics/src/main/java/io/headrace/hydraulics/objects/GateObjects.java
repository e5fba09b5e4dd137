package io.headrace.hydraulics.objects;

import io.headrace.api.model.Gate;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.Quantity;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.LimitIndex;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.LimitAudit;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.List;
import java.util.Map;

/** Gates, which release water and make no power. */
final class GateObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {
        PlanningProblem network = water.lp().network();
        int step = network.stepOf(network.decisions().firstNode(decision));
        for (int index = 0; index < network.watercourse().gates().size(); index++) {
            Gate gate = network.watercourse().gates().get(index);
            int way = network.ways().ofGate(index);
            water.decideUpTo(way, decision, gate.maxFlow().at(step), "gate", gate.name());
            water.atLeast(
                    way,
                    decision,
                    gate.minFlow().at(step),
                    new LimitIndex.Name("gate", gate.name(), "min_flow", "m3/s"));
        }
    }

    @Override
    public void writeRows(Formulation program) {}

    @Override
    public void replay(ReplayLedger ledger) {}

    @Override
    public void audit(ReplayLedger ledger, int node) {
        int step = ledger.network().stepOf(node);
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().gates().size(); index++) {
            Gate gate = network.watercourse().gates().get(index);
            double flow = ledger.plan().flows()[network.ways().ofGate(index)][node];
            LimitAudit audit = ledger.audit("gate", gate.name(), node);
            audit.excusably().atLeast("min_flow", flow, gate.minFlow().at(step), Dimension.FLOW);
            audit.atMost("max_flow", flow, gate.maxFlow().at(step), Dimension.FLOW);
        }
    }

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {
        for (int index = 0; index < network.watercourse().gates().size(); index++) {
            Gate gate = network.watercourse().gates().get(index);
            slots.addFlow(gate.name(), Quantity.FLOW, network.ways().ofGate(index));
        }
    }

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        for (int index = 0; index < network.watercourse().gates().size(); index++) {
            Gate gate = network.watercourse().gates().get(index);
            items.addFlow(gate.name(), Quantity.FLOW, network.ways().ofGate(index));
        }
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        for (int stage = 0; stage < byStage.size(); stage++) {
            for (Gate gate : watercourse.gates()) {
                byStage.get(stage).add(gate.minFlow().at(stage), gate.maxFlow().at(stage));
            }
        }
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {
        watercourse
                .gates()
                .forEach(gate -> traits.addLimits(
                        "gate", gate.name(), Map.of("min_flow", gate.minFlow(), "max_flow", gate.maxFlow())));
    }

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {}
}
