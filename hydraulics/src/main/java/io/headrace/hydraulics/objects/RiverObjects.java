package io.headrace.hydraulics.objects;

import io.headrace.api.model.River;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.List;
import java.util.Optional;

/** Rivers, which pass on all that reaches them. Only a release that follows no flow curve is decided. */
final class RiverObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {
        PlanningProblem network = water.lp().network();
        for (int river = 0; river < network.watercourse().rivers().size(); river++) {
            int way = network.ways().ofRelease(river);
            if (way != Waterways.NONE && !network.basins().follows(way)) {
                water.share(way, decision, LinearExpression.of(water.lp().column(0, LpBuilder.INFINITY)));
            }
        }
    }

    @Override
    public void writeRows(Formulation program) {}

    @Override
    public void replay(ReplayLedger ledger) {}

    @Override
    public void audit(ReplayLedger ledger, int node) {}

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {
        for (int index = 0; index < network.watercourse().rivers().size(); index++) {
            River river = network.watercourse().rivers().get(index);
            slots.addFlow(
                    river.name(),
                    Quantity.FLOW,
                    network.ways().ofSpill(network.ways().pointOfRiver(index)));
        }
    }

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        for (int index = 0; index < network.watercourse().rivers().size(); index++) {
            River river = network.watercourse().rivers().get(index);
            items.addFlow(
                    river.name(),
                    Quantity.FLOW,
                    network.ways().ofSpill(network.ways().pointOfRiver(index)));
        }
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        for (River river : watercourse.rivers()) {
            whole.add(String.valueOf(river.from()))
                    .add(String.valueOf(river.outlet().to()))
                    .add(river.inflow());
            Optional.ofNullable(river.flowCurve())
                    .ifPresent(curve -> whole.add(curve.x()).add(curve.y()));
        }
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {}

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {}
}
