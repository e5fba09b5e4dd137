package io.headrace.hydraulics.objects;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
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

/**
 * All that the library does with the objects of one kind. No method has a default, so a new kind does not compile until it has
 * said what it does in each.
 */
public interface ObjectModel {
    /** Writes the flows that the objects decide, in one decision of a program. */
    void writeFlows(WaterBalance water, int decision);

    /** Writes their other columns, rows and money, once every flow is written. */
    void writeRows(Formulation program);

    /** Enters the power and the money that they make of a plan on the true physics. */
    void replay(ReplayLedger ledger);

    /** Holds them against their limits at one node, once all is replayed. */
    void audit(ReplayLedger ledger, int node);

    /** Lists what a schedule or a policy decides for them. */
    void listDecisions(PlanningProblem network, DecisionSlots slots);

    /** Lists what a schedule says of them. */
    void listResults(ReplayedPlan outcome, ScheduleItems items);

    /** Adds all of them that cuts depend on. Stored files hold the digests, so what an object adds must stay as it is. */
    void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage);

    /** Lists the sizes and limits that water values are made for. */
    void listTraits(Watercourse watercourse, RiverTraits.Listing traits);

    /** Lists the money that they charge or promise. */
    void listCosts(TimeGrid time, Watercourse watercourse, Costs costs);
}
