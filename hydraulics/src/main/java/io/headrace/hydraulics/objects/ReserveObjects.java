package io.headrace.hydraulics.objects;

import io.headrace.api.model.Reserve;
import io.headrace.api.model.ReserveSale;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveObligation;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.ReserveRows;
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
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reserves. An obligation that is soft costs money, so they are audited as they are replayed. */
final class ReserveObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {
        new ReserveRows(program).write();
    }

    @Override
    public void replay(ReplayLedger ledger) {
        PlanningProblem network = ledger.network();
        if (network.obligations().isEmpty()) {
            return;
        }
        ReserveAllocation held = new ReserveAllocation(network, ledger.waters());
        for (int node = 0; node < network.nodes(); node++) {
            ledger.rules().reserves(held, node);
            ledger.book(Account.RESERVE_SALES, node, held.sales(node));
            ledger.book(Account.RESERVE_COSTS, node, held.costs(node));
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
        ReserveAllocation held = new ReserveAllocation(network, outcome.waters());
        Set<List<Object>> listed = new HashSet<>();
        IntStream.range(0, network.obligations().size()).forEach(index -> {
            Reserve reserve = network.obligations().get(index).reserve();
            items.add(reserve.name(), Quantity.RESERVE, node -> held.held(index, node));
            if (reserve.sale() != null) {
                items.add(reserve.name(), Quantity.RESERVE_SALE, node -> held.sold(index, node));
            }
            for (ReserveObligation.ReserveUnit giver :
                    network.obligations().get(index).reserveUnits()) {
                Unit unit = network.plant(giver.plant()).units().get(giver.unit());
                for (boolean up : new boolean[] {true, false}) {
                    if (reserve.takesRoom(up) && listed.add(List.of(unit.name(), up))) {
                        items.add(
                                unit.name(),
                                up ? Quantity.RESERVE_UP : Quantity.RESERVE_DOWN,
                                node -> held.heldBy(giver.plant(), giver.unit(), other -> other.takesRoom(up), node));
                    }
                }
                if (unit.droop() != null && listed.add(List.of(unit.name()))) {
                    items.add(unit.name(), Quantity.DROOP, node -> held.droop(giver.plant(), giver.unit(), node));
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
            ReserveSale sale = reserve.sale();
            if (sale != null) {
                whole.add(sale.price()).add(sale.maxSale());
            }
            if (reserve.symmetric() || reserve.standing()) {
                whole.add(reserve.symmetric() ? "both" : "standing");
            }
            watercourse.plants().stream()
                    .flatMap(plant -> plant.units().stream())
                    .filter(unit -> reserve.units().contains(unit.name()))
                    .flatMap(unit -> Stream.ofNullable(unit.droop()))
                    .forEach(droop -> {
                        whole.add(droop.mostAt(reserve.kind(), droop.min()));
                        if (!droop.cost().equals(Series.ZERO)) {
                            whole.add(droop.cost()).add(droop.max());
                        }
                    });
            new TreeMap<>(reserve.perUnit()).forEach((unit, terms) -> Stream.of(
                            terms.obligation(), terms.cost(), terms.minPower(), terms.maxPower(), reserve.unitPenalty())
                    .forEach(series -> whole.add(unit).add(Objects.requireNonNullElse(series, Series.UNLIMITED))));
            reserve.limits()
                    .forEach(limit -> whole.add(limit.name() + limit.units()).add(limit.max()));
        }
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {}

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {
        for (Reserve reserve : watercourse.reserves()) {
            costs.addPerMwh(Account.PENALTIES, Objects.requireNonNullElse(reserve.penalty(), Series.ZERO));
            Optional.ofNullable(reserve.unitPenalty())
                    .ifPresent(penalty -> costs.addPerMwh(Account.PENALTIES, penalty));
            reserve.perUnit().values().forEach(terms -> costs.addPerMwh(Account.RESERVE_COSTS, terms.cost()));
            Optional.ofNullable(reserve.sale()).ifPresent(sale -> costs.addPerMwh(Account.RESERVE_SALES, sale.price()));
        }
    }
}
