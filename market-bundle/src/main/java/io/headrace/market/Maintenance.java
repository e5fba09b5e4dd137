package io.headrace.market;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.Step;
import io.headrace.market.engine.SolveResources;
import io.headrace.market.orders.Foresight;
import io.headrace.market.orders.OrderDesk;
import io.headrace.market.orders.OrderKeys;
import io.headrace.market.orders.OutageKeys;
import io.headrace.market.orders.TradingProblem;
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
        return "Times an unbroken outage for each of some plants or units, together with the day-ahead orders.";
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
    StepResult run(TwoStageRun run) {
        OrderDesk desk = desk(run);
        List<Foresight> plans =
                Foresight.linear(desk, run.paths(), desk.foresightNeeded(), SolveResources.of(run.context()));
        TradingProblem problem = desk.problem(plans, OutageKeys.outages(run.river(), run.step()));
        return finish(run, desk, problem, plans, run.solve(problem), result -> {
            if (!run.river().isLinear()) {
                result.note(
                        "The orders are those of the linear model. For orders to send, enter the outages in the study and run 'bid'.");
            }
        });
    }

    @Override
    RuntimeException noDecision(Parameters step) {
        return OutageKeys.overcrowded(step);
    }
}
