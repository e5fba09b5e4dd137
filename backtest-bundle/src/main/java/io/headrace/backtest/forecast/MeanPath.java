package io.headrace.backtest.forecast;

import io.headrace.api.model.Area;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.HashMap;
import java.util.Map;

/** The forecast that some paths amount to. */
public final class MeanPath {
    private MeanPath() {}

    /** The watercourse with the paths' mean in place of each series that they set. */
    public static Watercourse in(Watercourse river, ScenarioTree paths) {
        Map<String, Variable> variables = new HashMap<>();
        for (Area area : river.areas()) {
            variables.put(area.name() + ".price", new Variable(Variable.Kind.PRICE, area.name()));
            variables.put(area.name() + ".load", new Variable(Variable.Kind.LOAD, area.name()));
        }
        river.reservoirs().forEach(lake -> variables.put(lake.name() + ".inflow", Variable.inflow(lake.name())));
        river.pumps().forEach(pump -> variables.put(pump.name() + ".price", Variable.pumpPrice(pump.name())));
        river.thermalUnits()
                .forEach(unit -> variables.put(unit.name() + ".available", Variable.available(unit.name())));
        return UncertainSeries.replaced(river, (name, own) -> {
            Variable variable = variables.get(name);
            int position = variable == null ? -1 : variable.positionIn(paths.variables(), river);
            return position < 0 ? own : paths.mean(position);
        });
    }
}
