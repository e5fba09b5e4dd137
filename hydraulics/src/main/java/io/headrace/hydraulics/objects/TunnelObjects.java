package io.headrace.hydraulics.objects;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Tunnel;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.List;

/** Tunnels. Their flows follow the levels, so {@link WaterBalance} and {@link HydraulicState} find them for a whole system at once. */
final class TunnelObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {}

    @Override
    public void replay(ReplayLedger ledger) {}

    @Override
    public void audit(ReplayLedger ledger, int node) {}

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {
        for (int index = 0; index < network.watercourse().tunnels().size(); index++) {
            Tunnel tunnel = network.watercourse().tunnels().get(index);
            slots.addFlow(tunnel.name(), Quantity.FLOW, network.ways().ofTunnel(index));
        }
    }

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        for (int index = 0; index < network.watercourse().tunnels().size(); index++) {
            Tunnel tunnel = network.watercourse().tunnels().get(index);
            items.addFlow(tunnel.name(), Quantity.FLOW, network.ways().ofTunnel(index));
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
