package io.headrace.backtest.strategy;

import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.backtest.operation.ControlRoom;
import io.headrace.backtest.operation.Setpoint;
import io.headrace.backtest.period.Window;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.io.document.FaultCollector;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What the producer itself did. */
final class PastProduction implements Strategy {
    private final List<Setpoint> power = new ArrayList<>();

    PastProduction(Parameters keys, Watercourse river) {
        Map<String, Series> made = keys.get(StrategyKeys.PRODUCTION);
        Set<String> pumping = new HashSet<>();
        river.pumps().forEach(pump -> pumping.add(pump.name()));
        river.plants().stream()
                .filter(plant -> plant.units().stream().anyMatch(Unit::pump))
                .forEach(plant -> pumping.add(plant.name()));
        List<String> plants = river.plants().stream().map(Plant::name).toList();
        List<String> all = Stream.concat(plants.stream(), river.pumps().stream().map(Pump::name))
                .toList();
        FaultCollector faults = new FaultCollector();
        BiConsumer<String, String> refuse =
                (problem, remedy) -> faults.add(keys.fault(StrategyKeys.PRODUCTION, problem, remedy));
        all.stream()
                .filter(name -> !made.containsKey(name))
                .forEach(name -> refuse.accept(
                        "'production' lacks '" + name + "', which would then be run with hindsight.",
                        "Give its MW, or 0 if it stood."));
        made.forEach((name, values) -> {
            if (!all.contains(name)) {
                refuse.accept("There is no plant or pump '" + name + "'.", Suggestions.forUnknown(name, all));
            } else if (!pumping.contains(name) && values.stream().anyMatch(value -> value < 0)) {
                refuse.accept(
                        "'" + name + "' has a negative production, and cannot pump.",
                        "Leave out what the plant itself uses.");
            } else if (!plants.contains(name) && values.stream().anyMatch(value -> value > 0)) {
                refuse.accept(
                        "The pump '" + name + "' has a positive production.", "Give what it takes as negative MW.");
            }
            if (plants.contains(name)) {
                power.add(new Setpoint(Measure.POWER, name, values));
            }
            if (pumping.contains(name)) {
                power.add(new Setpoint(Measure.CONSUMPTION, name, values));
            }
        });
        faults.throwIfAny();
    }

    @Override
    public ReplayedPlan operate(Turn turn) {
        Window window = turn.window();
        return new ControlRoom(turn.reality(), turn.context(), turn.remarks())
                .produce(power.stream()
                        .map(whole -> {
                            int sign = whole.measure() == Measure.POWER ? 1 : -1;
                            return new Setpoint(
                                    whole.measure(),
                                    whole.object(),
                                    Series.generate(
                                            window.steps(),
                                            step -> Math.max(
                                                    0, sign * whole.values().at(window.first() + step))));
                        })
                        .toList());
    }
}
