package io.headrace.hydraulics.objects;

import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.RuleRows;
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
import java.util.stream.Collectors;

/** Limits and fees. A ramp spans two nodes and a soft limit costs money, so they are audited as they are replayed. */
final class LimitObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {
        new RuleRows(program).write();
    }

    @Override
    public void replay(ReplayLedger ledger) {
        ledger.network().rules().forEach(ledger.rules()::limit);
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {}

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {}

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {}

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        watercourse.limits().stream()
                .filter(Limit::orInflow)
                .forEach(limit -> whole.add("or the inflow: " + limit.name()));
        watercourse.limits().forEach(limit -> whole.add(limit.bound().key())
                .add(limit.terms().stream()
                        .map(term -> term.measure().key() + " " + term.object())
                        .collect(Collectors.joining("\n")))
                .add(limit.value())
                .add(Objects.requireNonNullElse(limit.price(), Series.UNLIMITED)));
        if (watercourse.limits().stream().anyMatch(limit -> limit.measures(Measure.LEVEL))) {
            watercourse.reservoirs().stream()
                    .map(Reservoir::levels)
                    .filter(Objects::nonNull)
                    .forEach(levels -> whole.add(levels.x()).add(levels.y()));
        }
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {
        watercourse
                .limits()
                .forEach(limit -> traits.addLimits(
                        "limit", limit.name(), Map.of(limit.bound().key(), limit.value())));
    }

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {
        for (Limit limit : watercourse.limits()) {
            Series prices = Objects.requireNonNullElse(limit.price(), Series.ZERO);
            if (OperatingRule.dimensionOf(limit) == Dimension.POWER) {
                costs.addPerMwh(limit.bound() == Limit.Bound.FEE ? Account.FEES : Account.PENALTIES, prices);
            } else {
                costs.addPerMm3(prices.stream()
                        .map(price -> limit.measures(Measure.VOLUME)
                                ? price * time.hours(0)
                                : price / TimeGrid.MM3_PER_M3S_HOUR));
            }
        }
    }
}
