package io.headrace.market.orders;

import io.headrace.api.fault.Numbers;
import io.headrace.api.lp.LpSolver;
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
import io.headrace.market.engine.SubproblemResult;
import io.headrace.market.river.SecondStageRiver;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What orders do on days that no scenario foresees, with the mean inflows. */
public final class StressDays {
    /** Heads that differ from the reference explain a shortage of up to this share. */
    private static final double NOTABLE_SHORTAGE = 0.03;

    private StressDays() {}

    /** Plans the delivery of some orders on some paths. */
    @FunctionalInterface
    public interface Planner {
        /** Takes the river that the paths are for. A path with no plan gives nothing. */
        List<Optional<DeliveryMeasures>> deliver(SecondStageRiver river, List<Scenario> days);
    }

    /** The planner of the linear model. */
    public static Planner linear(TradingProblem problem, PlacedOrders placed, LpSolver solver) {
        return (river, days) -> {
            try (BendersSubproblem subproblem =
                    new BendersSubproblem(problem.with(placed.book()).on(river).recourse(), solver)) {
                return days.stream()
                        .map(day -> Optional.of(subproblem.solve(day, placed.decision(), Optional.empty()))
                                .filter(SubproblemResult::feasible)
                                .map(reply -> new DeliveryMeasures(reply.measures())))
                        .toList();
            }
        };
    }

    private record Day(String name, Series prices, Optional<DeliveryMeasures> measures) {
        double energy(TimeGrid time, ToDoubleBiFunction<DeliveryMeasures, Integer> power) {
            return measures.map(known -> DeliveryMeasures.energy(time, step -> power.applyAsDouble(known, step)))
                    .orElse(Double.NaN);
        }
    }

    /** Far below is the lowest scenario less the mean price's size, and far above the highest plus twice that. */
    public static void addTo(
            StepResult.Builder result, OrderDesk desk, PlacedOrders placed, ScenarioTree paths, Planner planner) {
        TimeGrid time = desk.river().time();
        StepRange delivery = desk.delivery();
        Scenario mean = ExpectedValueProblem.meanOf(paths);
        Series usual = desk.prices(mean);
        double shift = Math.max(1, delivery.mean(step -> Math.abs(usual.at(step)), time));
        IntFunction<DoubleStream> prices = step ->
                paths.scenarios().stream().mapToDouble(path -> desk.prices(path).at(step));
        Map<String, IntToDoubleFunction> levels = new LinkedHashMap<>();
        levels.put("Far below", step -> prices.apply(step).min().orElseThrow() - shift);
        levels.put("Far above", step -> prices.apply(step).max().orElseThrow() + 2 * shift);
        levels.put("At the cap", step -> desk.rules().priceCap());
        List<Series> series = levels.values().stream()
                .map(price -> Series.generate(
                        time.steps(),
                        step -> delivery.contains(step)
                                ? desk.rules().allowed(price.applyAsDouble(step))
                                : usual.at(step)))
                .toList();
        List<Optional<DeliveryMeasures>> delivered = planner.deliver(
                desk.riverAfter(Series.ZERO).withOwnPrice(desk.area()),
                series.stream()
                        .map(own -> desk.river().withPrices(mean, desk.area(), own))
                        .toList());
        List<String> names = List.copyOf(levels.keySet());
        List<Day> days = IntStream.range(0, names.size())
                .mapToObj(index -> new Day(names.get(index), series.get(index), delivered.get(index)))
                .toList();
        if (delivered.stream().anyMatch(Optional::isEmpty)) {
            result.note("No plan was found for some of the days far from the forecast, so their rows are empty.");
        }
        result.table(new TableBuilder<>(days)
                        .text("day", Day::name)
                        .price("mean_price", day -> delivery.mean(day.prices::at, time))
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
