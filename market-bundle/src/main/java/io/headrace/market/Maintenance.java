package io.headrace.market;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.Step;
import io.headrace.market.orders.OrderKeys;
import io.headrace.market.orders.OutageKeys;
import io.headrace.market.orders.TradingProblem;
import io.headrace.market.river.SecondStageRiver;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Tomorrow's orders and outages together (Biel 2021, section 4). */
@Component(service = Step.class)
public final class Maintenance extends TradingStep {
    @Override
    public String name() {
        return "maintenance";
    }

    @Override
    public String description() {
        return "Times an unbroken outage for each of some plants, together with the day-ahead orders.";
    }

    @Override
    List<Parameter<?>> ownParameters() {
        return Stream.concat(OutageKeys.ALL.stream(), OrderKeys.ALL.stream()).toList();
    }

    @Override
    List<Fault> ownFaults(TimeGrid time, Watercourse watercourse, Parameters step) {
        return Stream.concat(
                        OutageKeys.faults(time, watercourse, step).stream(),
                        OrderKeys.faults(time, watercourse, step).stream())
                .toList();
    }

    @Override
    TradingProblem pose(SecondStageRiver river, ScenarioTree paths, Parameters step) {
        return OrderKeys.problem(river, paths, OutageKeys.outages(river, step), step);
    }

    @Override
    RuntimeException noDecision(Parameters step) {
        return OutageKeys.overcrowded(step);
    }
}
