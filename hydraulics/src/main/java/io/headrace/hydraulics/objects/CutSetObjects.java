package io.headrace.hydraulics.objects;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.List;

/** The study's own cuts. Programs and the replay meet them as part of the {@link EndValue}. */
final class CutSetObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {}

    @Override
    public void replay(ReplayLedger ledger) {}

    @Override
    public void audit(ReplayLedger ledger, int node) {}

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {}

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {}

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        watercourse.cutSets().forEach(set -> set.slopes()
                .forEach(whole.add(String.join("\n", set.reservoirs())).add(set.intercepts())::add));
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {}

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {
        watercourse.cutSets().forEach(set -> set.slopes().forEach(costs::addEndValues));
    }
}
