package io.headrace.market;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.Step;
import io.headrace.market.orders.MaintenanceOutages;
import io.headrace.market.orders.OrderKeys;
import io.headrace.market.orders.TradingProblem;
import io.headrace.market.river.SecondStageRiver;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Tomorrow's orders (Biel 2021, section 3). */
@Component(service = Step.class)
public final class Bid extends TradingStep {
    @Override
    public String name() {
        return "bid";
    }

    @Override
    public String description() {
        return "Finds the day-ahead order curves and blocks that earn the most over the scenarios.";
    }

    @Override
    List<Parameter<?>> ownParameters() {
        return OrderKeys.ALL;
    }

    @Override
    List<Fault> ownFaults(TimeGrid time, Watercourse watercourse, Parameters step) {
        return OrderKeys.faults(time, watercourse, step);
    }

    @Override
    TradingProblem pose(SecondStageRiver river, ScenarioTree paths, Parameters step) {
        return OrderKeys.problem(river, paths, MaintenanceOutages.NONE, step);
    }
}
