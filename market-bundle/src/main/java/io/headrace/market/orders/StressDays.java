package io.headrace.market.orders;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.market.engine.BendersSubproblem;
import io.headrace.market.engine.ExpectedValueProblem;
import io.headrace.market.engine.SolveResources;
import io.headrace.market.engine.SubproblemResult;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;

/** What orders do on days that no scenario foresees, with the mean inflows and in the linear model. */
public final class StressDays {
    /** Heads that differ from the reference explain a shortage of up to this share. */
    private static final double NOTABLE_SHORTAGE = 0.03;

    private StressDays() {}

    private record Day(String name, Series prices, Optional<DeliveryMeasures> measures) {
        double energy(TimeGrid time, ToDoubleBiFunction<DeliveryMeasures, Integer> power) {
            return measures.map(known -> DeliveryMeasures.energy(time, step -> power.applyAsDouble(known, step)))
                    .orElse(Double.NaN);
        }
    }

    /** Far below is the lowest scenario less the mean price's size, and far above the highest plus twice that. */
    public static void addTo(
            StepResult.Builder result,
            OrderDesk desk,
            TradingProblem problem,
            PlacedOrders placed,
            ScenarioTree paths,
            SolveResources resources) {
        TimeGrid time = desk.river().time();
        StepRange delivery = desk.delivery();
        Scenario mean =
                ExpectedValueProblem.ofMean(problem, paths, resources).path().scenario(0);
        Series usual = desk.prices(mean);
        double shift = Math.max(1, delivery.mean(step -> Math.abs(usual.at(step)), time));
        IntFunction<DoubleStream> prices = step ->
                paths.scenarios().stream().mapToDouble(path -> desk.prices(path).at(step));
        List<Day> days = new ArrayList<>();
        try (BendersSubproblem subproblem = new BendersSubproblem(
                problem.with(placed.book())
                        .on(problem.river().withOwnPrice(desk.area()))
                        .recourse(),
                resources.solver())) {
            BiConsumer<String, IntToDoubleFunction> run = (name, price) -> {
                Series own = Series.generate(
                        time.steps(),
                        step -> delivery.contains(step)
                                ? desk.rules().allowed(price.applyAsDouble(step))
                                : usual.at(step));
                days.add(new Day(
                        name,
                        own,
                        Optional.of(subproblem.solve(
                                        problem.river().withPrices(mean, desk.area(), own),
                                        placed.decision(),
                                        Optional.empty()))
                                .filter(SubproblemResult::feasible)
                                .map(reply -> new DeliveryMeasures(reply.measures()))));
            };
            run.accept("Far below", step -> prices.apply(step).min().orElseThrow() - shift);
            run.accept("Mean", usual::at);
            run.accept("Far above", step -> prices.apply(step).max().orElseThrow() + 2 * shift);
            run.accept("At the cap", step -> desk.rules().priceCap());
        }
        result.table(new TableBuilder<>(days)
                        .text("day", Day::name)
                        .number("mean_price", day -> delivery.mean(day.prices::at, time))
                        .number("sold", day -> day.energy(time, DeliveryMeasures::sold))
                        .number("bought", day -> day.energy(time, DeliveryMeasures::bought))
                        .number("surplus", day -> day.energy(time, DeliveryMeasures::surplus))
                        .number("shortage", day -> day.energy(time, DeliveryMeasures::shortage))
                        .table("stress-days", "MWh on days far from the forecast"))
                .chart(new Chart.Lines(
                        "What the orders sell on days far from the forecast",
                        OrderCharts.axis(time, delivery),
                        days.stream()
                                .map(day -> new Trace(
                                        "%s (%s)"
                                                .formatted(
                                                        day.name,
                                                        Numbers.rounded(
                                                                delivery.mean(day.prices::at, time),
                                                                new MathContext(3))),
                                        "MW",
                                        Trace.Style.STEPS,
                                        OrderCharts.over(delivery, placed.sold(day.prices)::at)))
                                .toList()));
        Day cap = days.get(days.size() - 1);
        double offered = cap.energy(time, DeliveryMeasures::sold);
        double lacking = cap.energy(time, DeliveryMeasures::shortage);
        if (lacking > NOTABLE_SHORTAGE * offered + 1e-3) {
            result.warning(
                    "The water would not last through a whole day at the price cap: the orders would sell %s MWh, of which %s could not be delivered."
                            .formatted(
                                    Numbers.rounded(offered, new MathContext(4)),
                                    Numbers.rounded(lacking, new MathContext(3))),
                    "If that risk is too large, lower the curves' highest volumes, or set the area's 'max_sale'.");
        }
    }
}
