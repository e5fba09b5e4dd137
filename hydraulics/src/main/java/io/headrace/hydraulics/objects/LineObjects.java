package io.headrace.hydraulics.objects;

import io.headrace.api.model.Line;
import io.headrace.api.model.ObjectKind;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.Quantity;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.LimitIndex;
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
import java.util.stream.IntStream;

/** Lines, which carry power one way between two areas. */
final class LineObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {
        PlanningProblem network = program.network();
        for (int index = 0; index < network.watercourse().lines().size(); index++) {
            Line line = network.watercourse().lines().get(index);
            int[] columns = program.power()
                    .dispatch(
                            ObjectKind.LINE,
                            index,
                            line.to(),
                            Series.ZERO,
                            line.maxPower(),
                            line.cost(),
                            Account.LINES);
            LimitIndex.Name most = new LimitIndex.Name("line", line.name(), "max_power", "MW");
            for (int node = 0; node < columns.length; node++) {
                program.power().supply(line.from(), node).add(columns[node], -1);
                program.lp()
                        .limits()
                        .upperBound(most, node, columns[node], line.maxPower().at(network.stepOf(node)));
            }
        }
    }

    @Override
    public void replay(ReplayLedger ledger) {
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().lines().size(); index++) {
            Line line = network.watercourse().lines().get(index);
            double[] power = ledger.plan().transfers()[index];
            ledger.supply(line.from(), power, -1);
            ledger.supply(line.to(), power, 1);
            ledger.pay(Account.LINES, power, line.cost());
        }
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().lines().size(); index++) {
            Line line = network.watercourse().lines().get(index);
            ledger.audit("line", line.name(), node)
                    .atMost(
                            "max_power",
                            ledger.plan().transfers()[index][node],
                            line.maxPower().at(network.stepOf(node)),
                            Dimension.POWER);
        }
    }

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {
        List<Line> lines = network.watercourse().lines();
        IntStream.range(0, lines.size())
                .forEach(index -> slots.add(new DecisionSlots.Slot(
                        lines.get(index).name(), Quantity.TRANSFER, false, plan -> plan.transfers()[index])));
    }

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        for (int index = 0; index < network.watercourse().lines().size(); index++) {
            Line line = network.watercourse().lines().get(index);
            items.add(line.name(), Quantity.TRANSFER, outcome.plan().transfers()[index]);
        }
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        watercourse.lines().forEach(line -> whole.add(line.from()).add(line.to()));
        for (int stage = 0; stage < byStage.size(); stage++) {
            for (Line line : watercourse.lines()) {
                byStage.get(stage).add(line.maxPower().at(stage), line.cost().at(stage));
            }
        }
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {
        watercourse
                .lines()
                .forEach(line -> traits.addLimits(
                        "line", line.name(), Map.of("max_power", line.maxPower(), "cost", line.cost())));
    }

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {
        watercourse.lines().forEach(line -> costs.addPerMwh(Account.LINES, line.cost()));
    }
}
