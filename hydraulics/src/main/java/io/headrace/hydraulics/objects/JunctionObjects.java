package io.headrace.hydraulics.objects;

import io.headrace.api.model.Junction;
import io.headrace.api.model.TimeGrid;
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
import java.util.stream.IntStream;

/** Junctions and creek intakes. They decide nothing: {@link WaterBalance} and {@link HydraulicState} balance them with their tunnels. */
final class JunctionObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {}

    @Override
    public void replay(ReplayLedger ledger) {
        IntStream.range(ledger.network().reservoirs(), ledger.network().ways().pointOfRiver(0))
                .forEach(ledger::payForSpill);
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {}

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {
        for (int index = 0; index < network.watercourse().junctions().size(); index++) {
            Junction junction = network.watercourse().junctions().get(index);
            slots.addFlow(
                    junction.name(),
                    Quantity.SPILL,
                    network.ways().ofSpill(network.ways().pointOfJunction(index)));
        }
    }

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        IntStream.range(0, outcome.network().watercourse().junctions().size())
                .forEach(index -> listResultsOf(index, outcome, items));
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        watercourse.junctions().forEach(junction -> whole.add(junction.name())
                .add(junction.crest(), junction.spillCost())
                .add(junction.inflow())
                .add(junction.maxInflow()));
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {}

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {
        costs.addPerMm3(watercourse.junctions().stream().mapToDouble(Junction::spillCost));
    }

    private static void listResultsOf(int index, ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        Junction junction = network.watercourse().junctions().get(index);
        int point = network.ways().pointOfJunction(index);
        items.add(junction.name(), Quantity.PRESSURE, node -> outcome.waters().pressure(point, node));
        if (junction.isIntake()) {
            items.add(junction.name(), Quantity.INFLOW, node -> network.inflow(point, node));
        }
        if (junction.isIntake() || junction.spillway() != null) {
            items.addSpill(point, junction.spillway());
        }
    }
}
