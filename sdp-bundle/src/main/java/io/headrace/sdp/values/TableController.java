package io.headrace.sdp.values;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Series;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.policy.Controller;
import io.headrace.api.policy.Decision;
import io.headrace.api.policy.Situation;
import io.headrace.sdp.stage.ReleaseRule;
import io.headrace.sdp.stage.SalesCurve;
import io.headrace.sdp.stage.SingleReservoirSystem;
import io.headrace.sdp.stage.StageProblem;
import io.headrace.sdp.stage.ValueCurve;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Solves each stage on the exact rules against stored values (Børresen 2022, algorithm 3). */
final class TableController implements Controller {
    private final ValueTable table;
    private final SingleReservoirSystem site;
    private final int[] stages;
    private ValueCurve future;

    TableController(ValueTable table, SingleReservoirSystem site) {
        this.table = table;
        this.site = site;
        stages = IntStream.range(0, site.stages())
                .map(step -> table.coverage().stageOf(site.time(), step).orElseThrow())
                .toArray();
        future = table.edges().get(stages[0]).at(OptionalDouble.empty());
    }

    @Override
    public Decision decide(Situation situation) {
        int step = situation.step();
        double price = situation
                .price(site.area())
                .orElseThrow(() -> new InvalidInputException(
                        Location.NOWHERE,
                        "Neither the paths nor the study has a price.",
                        "Add 'market: {price: ...}', or give the paths a price."));
        StageValueCurves edge = table.edges().get(stages[step] + 1);
        future = edge.curves()
                .get(edge.states().nearest(price, Series.of(situation.inflow(0)), situation.latticeState()));

        SalesCurve salesCurve = new SalesCurve(site, step, situation.volume(0), price, situation.segments());
        double perFlow = site.time().volumePerFlow(step);
        StageProblem.StageDecision choice = new StageProblem(
                        site,
                        step,
                        salesCurve,
                        ReleaseRule.exact(site.threshold(step)),
                        future,
                        table.coverage().time().discount())
                .solve(situation.volume(0) + situation.inflow(0) * perFlow);
        Schedule.Item discharge =
                new Schedule.Item(site.plant().name(), Quantity.DISCHARGE, salesCurve.flowsAt(choice.release()));
        return new Decision(
                site.reservoir().overflow() != null
                        ? List.of(discharge)
                        : List.of(
                                discharge,
                                new Schedule.Item(
                                        site.reservoir().name(),
                                        Quantity.SPILL,
                                        Series.constant(choice.spill() / perFlow))));
    }

    @Override
    public OptionalDouble worthOf(Series volumes) {
        return OptionalDouble.of(future.at(volumes.at(0)) - future.at(0));
    }
}
