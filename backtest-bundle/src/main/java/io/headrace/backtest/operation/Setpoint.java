package io.headrace.backtest.operation;

import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Series;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What one quantity is meant to be in each step. */
public record Setpoint(Measure measure, String object, Series values) {
    /** The flows, thermal power and contracts of a plan. Spill, releases into rivers, lines and renewables are left to the day. */
    public static List<Setpoint> of(PlanningProblem network, Plan plan) {
        Watercourse river = network.watercourse();
        Waterways ways = network.ways();
        List<Setpoint> setpoints = new ArrayList<>();
        IntStream.range(0, network.plants()).forEach(plant -> {
            List<Unit> units = network.plant(plant).units();
            if (units.isEmpty()) {
                setpoints.add(new Setpoint(
                        Measure.DISCHARGE, network.plant(plant).name(), Series.of(plan.flows()[ways.ofPlant(plant)])));
            }
            IntStream.range(0, units.size())
                    .forEach(unit -> setpoints.add(new Setpoint(
                            Measure.DISCHARGE,
                            units.get(unit).name(),
                            Series.generate(network.nodes(), step -> plan.unitFlows()[plant][step][unit]))));
        });
        for (int pump = 0; pump < river.pumps().size(); pump++) {
            setpoints.add(new Setpoint(
                    Measure.FLOW, river.pumps().get(pump).name(), Series.of(plan.flows()[ways.ofPump(pump)])));
        }
        for (int gate = 0; gate < river.gates().size(); gate++) {
            setpoints.add(new Setpoint(
                    Measure.FLOW, river.gates().get(gate).name(), Series.of(plan.flows()[ways.ofGate(gate)])));
        }
        for (int unit = 0; unit < river.thermalUnits().size(); unit++) {
            if (!river.thermalUnits().get(unit).renewable()) {
                setpoints.add(new Setpoint(
                        Measure.POWER, river.thermalUnits().get(unit).name(), Series.of(plan.thermal()[unit])));
            }
        }
        for (int contract = 0; contract < river.contracts().size(); contract++) {
            setpoints.add(new Setpoint(
                    Measure.TRADE, river.contracts().get(contract).name(), Series.of(plan.trades()[contract])));
        }
        return setpoints;
    }

    /** Takes the money per unit and hour of missing it, by step. */
    Limit asLimit(Series price) {
        return Limit.builder(limitName(), List.of(new Limit.Term(measure, object)), Limit.Bound.SCHEDULE, values)
                .price(price)
                .build();
    }

    String limitName() {
        return "intended " + measure.key() + " of " + object;
    }
}
