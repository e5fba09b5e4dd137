package io.headrace.market;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Feature;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.ReserveSale;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.plan.Orders;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Money;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.WatercourseChange;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.market.exchange.TickSize;
import io.headrace.market.exchange.Timeline;
import io.headrace.market.orders.StepRange;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Takes the reserves that a plan offers as sold, so that later steps must hold them. */
@Component(service = Step.class)
public final class SellReserves extends PlanFollower {
    private static final Parameter<List<Integer>> STEPS = Parameter.list(
            "steps",
            new ValueType.Whole(Range.ANY),
            "The plan's [first step, last step] for which the markets have closed; all if left out.");

    /** The finest in which reserves are bid. */
    private static final TickSize TICK = new TickSize(0.1);

    @Override
    public String name() {
        return "sell-reserves";
    }

    @Override
    public String description() {
        return "Makes obligations of the reserves that an earlier plan sells, and closes their markets.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(STEPS);
    }

    @Override
    public List<Class<? extends Product>> makes() {
        return List.of(WatercourseChange.class);
    }

    @Override
    public Set<Feature> features(Parameters step) {
        return Feature.ANY;
    }

    @Override
    StepResult follow(Schedule plan, Watercourse planned, RunContext context) {
        TimeGrid time = plan.time();
        Parameters step = context.parameters();
        List<Integer> pair = step.find(STEPS).orElse(List.of(1, time.steps()));
        StepRange steps = StepRange.checked(pair, "'steps'", time, step.locationOf(STEPS));
        requireOnePath(plan, steps.last() + 1);
        TableBuilder<Integer> table = new TableBuilder<>(steps.steps().boxed().toList()).text("time", time::stamp);
        Map<String, Timeline> sales = new HashMap<>();
        double income = 0;
        for (Reserve reserve : planned.reserves()) {
            ReserveSale sale = reserve.sale();
            if (sale != null) {
                Series byNode = plan.find(reserve.name(), Quantity.RESERVE_SALE).orElse(Series.ZERO);
                IntToDoubleFunction sold =
                        each -> TICK.below(byNode.at(plan.tree().nodeOf(0, each)) + ReplayedPlan.TOLERANCE);
                steps.steps().forEach(each -> sales.computeIfAbsent(reserve.name(), name -> new Timeline())
                        .add(Orders.Period.of(time, each, each), sold.applyAsDouble(each)));
                table.number(reserve.name() + ".sold", sold::applyAsDouble);
                income += steps.steps()
                        .mapToDouble(
                                each -> sold.applyAsDouble(each) * sale.price().at(each) * time.hours(each))
                        .sum();
            }
        }
        if (sales.isEmpty()) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "The plan has no reserve with a 'price', so it sells none.",
                    "Give one a price, or take this step out.");
        }
        WatercourseChange change = (later, watercourse) -> watercourse.toBuilder()
                .reserves(watercourse.reserves().stream()
                        .map(reserve -> Optional.ofNullable(sales.get(reserve.name()))
                                .map(sold -> owing(reserve, sold, later))
                                .orElse(reserve))
                        .toList())
                .build();
        return StepResult.builder(Status.DONE)
                .product(change)
                .figure("income", "Reserve sales", income, Money.AMOUNT)
                .table(table.table("sold-reserves", "Reserves sold, in MW"))
                .note(
                        "Every offer is taken as accepted, rounded down to 0.1 MW. The objectives of later steps leave this income out.")
                .build();
    }

    private static Reserve owing(Reserve reserve, Timeline sold, TimeGrid time) {
        ReserveSale sale = reserve.sale();
        IntFunction<Orders.Period> period = step -> Orders.Period.of(time, step, step);
        boolean closed = IntStream.range(0, time.steps()).allMatch(step -> sold.touches(period.apply(step)));
        return reserve.toBuilder()
                .obligation(Series.generate(
                        time.steps(), step -> reserve.obligation().at(step) + sold.max(period.apply(step))))
                .sale(
                        sale == null || closed
                                ? null
                                : sale.toBuilder()
                                        .price(Series.generate(
                                                time.steps(),
                                                step -> sold.touches(period.apply(step))
                                                        ? 0
                                                        : sale.price().at(step)))
                                        .build())
                .build();
    }
}
