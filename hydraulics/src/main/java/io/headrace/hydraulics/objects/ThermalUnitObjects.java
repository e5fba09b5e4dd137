package io.headrace.hydraulics.objects;

import io.headrace.api.model.ObjectKind;
import io.headrace.api.model.Series;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.Quantity;
import io.headrace.hydraulics.network.PathBound;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.LimitIndex;
import io.headrace.hydraulics.program.LinearExpression;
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

/** Thermal units and renewables, which make power at a cost and need no water. */
final class ThermalUnitObjects implements ObjectModel {
    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {
        PlanningProblem network = program.network();
        for (int index = 0; index < network.watercourse().thermalUnits().size(); index++) {
            ThermalUnit unit = network.watercourse().thermalUnits().get(index);
            int[] columns = program.power()
                    .dispatch(
                            ObjectKind.THERMAL_UNIT,
                            index,
                            unit.area(),
                            unit.minPower(),
                            unit.renewable() ? Series.UNLIMITED : unit.maxPower(),
                            unit.cost(),
                            Account.THERMAL);
            for (int node = 0; unit.renewable() && node < columns.length; node++) {
                program.lp().constrain(LinearExpression.of(columns[node]), PathBound.available(unit), true, node);
            }
            LimitIndex.Name least = new LimitIndex.Name("thermal unit", unit.name(), "min_power", "MW");
            LimitIndex.Name most = new LimitIndex.Name("thermal unit", unit.name(), "max_power", "MW");
            for (int node = 0; !unit.renewable() && node < columns.length; node++) {
                int step = network.stepOf(node);
                program.lp()
                        .limits()
                        .upperBound(most, node, columns[node], unit.maxPower().at(step));
                if (unit.minPower().at(step) > 0) {
                    program.lp()
                            .limits()
                            .lowerBound(
                                    least, node, columns[node], unit.minPower().at(step), 1);
                }
            }
        }
    }

    @Override
    public void replay(ReplayLedger ledger) {
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().thermalUnits().size(); index++) {
            ThermalUnit unit = network.watercourse().thermalUnits().get(index);
            ledger.supply(unit.area(), ledger.plan().thermal()[index], 1);
            ledger.pay(Account.THERMAL, ledger.plan().thermal()[index], unit.cost());
        }
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {
        int step = ledger.network().stepOf(node);
        PlanningProblem network = ledger.network();
        for (int index = 0; index < network.watercourse().thermalUnits().size(); index++) {
            ThermalUnit unit = network.watercourse().thermalUnits().get(index);
            double power = ledger.plan().thermal()[index][node];
            ledger.audit(unit.renewable() ? "renewable" : "thermal unit", unit.name(), node)
                    .atLeast("min_power", power, unit.minPower().at(step), Dimension.POWER)
                    .atMost(
                            unit.renewable() ? "available" : "max_power",
                            power,
                            unit.renewable()
                                    ? PathBound.available(unit).at(network, node)
                                    : unit.maxPower().at(step),
                            Dimension.POWER);
        }
    }

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {
        List<ThermalUnit> units = network.watercourse().thermalUnits();
        IntStream.range(0, units.size())
                .forEach(index -> slots.add(new DecisionSlots.Slot(
                        units.get(index).name(), Quantity.GENERATION, false, plan -> plan.thermal()[index])));
    }

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        for (int index = 0; index < network.watercourse().thermalUnits().size(); index++) {
            ThermalUnit unit = network.watercourse().thermalUnits().get(index);
            items.add(unit.name(), Quantity.GENERATION, outcome.plan().thermal()[index]);
        }
    }

    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {
        watercourse.thermalUnits().forEach(unit -> whole.add(unit.area()));
        for (int stage = 0; stage < byStage.size(); stage++) {
            for (ThermalUnit unit : watercourse.thermalUnits()) {
                byStage.get(stage)
                        .add(
                                unit.minPower().at(stage),
                                unit.maxPower().at(stage),
                                unit.cost().at(stage));
            }
        }
    }

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {
        watercourse
                .thermalUnits()
                .forEach(unit -> traits.addLimits(
                        "thermal unit",
                        unit.name(),
                        Map.of("min_power", unit.minPower(), "max_power", unit.maxPower(), "cost", unit.cost())));
    }

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {
        watercourse.thermalUnits().forEach(unit -> costs.addPerMwh(Account.THERMAL, unit.cost()));
    }
}
