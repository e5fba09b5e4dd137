package io.headrace.hydraulics.objects;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Tunnel;
import io.headrace.api.model.TunnelGate;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.Quantity;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TunnelSystems;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.List;
import java.util.Objects;

/** Tunnels. Their flows follow the levels, so {@link WaterBalance} and {@link HydraulicState} find them for a whole system at once. */
final class TunnelObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {}

    @Override
    public void replay(ReplayLedger ledger) {
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.basins().gated().size(); index++) {
            TunnelGate gate = network.basins().gated().get(index).gate();
            double[] openings = ledger.plan().openings()[index];
            for (int node = 0; node < openings.length; node++) {
                int parent = network.tree().parentOf(node);
                double before = parent == ScenarioTree.NO_NODE
                        ? Objects.requireNonNullElse(gate.initialOpening(), openings[node])
                        : openings[parent];
                ledger.book(
                        Account.GATE_MOVES,
                        node,
                        Math.abs(openings[node] - before)
                                * gate.adjustmentCost().at(network.stepOf(node)));
            }
        }
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {
        List<TunnelSystems.GatedTunnel> gated = ledger.network().basins().gated();
        for (int index = 0; index < gated.size(); index++) {
            TunnelGate gate = gated.get(index).gate();
            double opening = ledger.plan().openings()[index][node];
            int step = ledger.network().stepOf(node);
            double missed = !(gate.active().at(step) > 0)
                    ? Math.abs(opening - gated.get(index).given().at(step))
                    : gate.continuous()
                            ? Math.max(gate.narrowest() - opening, opening - gate.widest())
                            : gate.openings().stream()
                                    .mapToDouble(position -> Math.abs(position - opening))
                                    .min()
                                    .orElseThrow();
            ledger.audit("tunnel", gated.get(index).name(), node)
                    .atMost("the openings of its gate", missed, 0, Dimension.ANY);
        }
    }

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {
        for (int index = 0; index < network.watercourse().tunnels().size(); index++) {
            Tunnel tunnel = network.watercourse().tunnels().get(index);
            slots.addFlow(tunnel.name(), Quantity.FLOW, network.ways().ofTunnel(index));
            int gate = network.basins().gateOf(index);
            if (gate != Waterways.NONE) {
                slots.add(
                        new DecisionSlots.Slot(tunnel.name(), Quantity.OPENING, false, plan -> plan.openings()[gate]));
            }
        }
    }

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        for (int index = 0; index < network.watercourse().tunnels().size(); index++) {
            Tunnel tunnel = network.watercourse().tunnels().get(index);
            items.addFlow(tunnel.name(), Quantity.FLOW, network.ways().ofTunnel(index));
            int gate = network.basins().gateOf(index);
            if (gate != Waterways.NONE) {
                items.add(tunnel.name(), Quantity.OPENING, outcome.plan().openings()[gate]);
            }
        }
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        watercourse.tunnels().forEach(tunnel -> whole.add(tunnel.from())
                .add(String.valueOf(tunnel.to()))
                .add(tunnel.loss(), tunnel.fromMouth(), tunnel.toMouth())
                .add(tunnel.opening()));
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {}

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {}
}
