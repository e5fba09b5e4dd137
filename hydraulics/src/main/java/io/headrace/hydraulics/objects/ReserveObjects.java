package io.headrace.hydraulics.objects;

import io.headrace.api.model.Reserve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveObligation;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.UnitRows;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.replay.ReserveAllocation;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Reserve obligations. One that is soft costs money, so they are audited as they are replayed. */
final class ReserveObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {
        new UnitRows(program).writeReserves();
    }

    @Override
    public void replay(ReplayLedger ledger) {
        if (!ledger.network().obligations().isEmpty()) {
            IntStream.range(0, ledger.network().nodes()).forEach(ledger.rules()::reserves);
        }
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {}

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {}

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        if (network.obligations().isEmpty()) {
            return;
        }
        List<ReserveAllocation> held = IntStream.range(0, network.nodes())
                .mapToObj(node -> new ReserveAllocation(network, outcome.waters(), node))
                .toList();
        Set<List<Object>> listed = new HashSet<>();
        IntStream.range(0, network.obligations().size()).forEach(index -> {
            Reserve reserve = network.obligations().get(index).reserve();
            items.add(reserve.name(), Quantity.RESERVE, node -> held.get(node).held(index));
            for (ReserveObligation.ReserveUnit reserveUnit :
                    network.obligations().get(index).reserveUnits()) {
                if (listed.add(List.of(reserveUnit.key(), reserve.up()))) {
                    items.add(
                            network.plant(reserveUnit.plant())
                                    .units()
                                    .get(reserveUnit.unit())
                                    .name(),
                            reserve.up() ? Quantity.RESERVE_UP : Quantity.RESERVE_DOWN,
                            node -> held.get(node).heldBy(reserveUnit.plant(), reserveUnit.unit(), reserve.up()));
                }
            }
        });
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        for (Reserve reserve : watercourse.reserves()) {
            whole.add(reserve.up() ? "up" : "down")
                    .add(reserve.obligation())
                    .add(Objects.requireNonNullElse(reserve.penalty(), Series.UNLIMITED));
            reserve.units()
                    .forEach(unit -> whole.add(unit).add(reserve.maxPerUnit().getOrDefault(unit, Series.UNLIMITED)));
        }
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {}

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {
        watercourse
                .reserves()
                .forEach(reserve ->
                        costs.addPerMwh(Account.PENALTIES, Objects.requireNonNullElse(reserve.penalty(), Series.ZERO)));
    }
}
