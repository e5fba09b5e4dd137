package io.headrace.market;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Area;
import io.headrace.api.model.Feature;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.FileText;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.plan.Orders;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.api.step.Need;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.api.step.WatercourseChange;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.io.document.FaultCollector;
import io.headrace.market.exchange.Auction;
import io.headrace.market.exchange.Clearing;
import io.headrace.market.exchange.ExchangeRules;
import io.headrace.market.exchange.OrderFiles;
import io.headrace.market.orders.OrderKeys;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Makes a position of orders and the cleared prices. */
@Component(service = Step.class)
public final class Clear implements Step {
    private static final Parameter<List<FileText>> ORDERS = Parameter.list(
            "orders",
            new ValueType.TextFile(),
            "An orders.csv or the exchange's JSON files, in place of an earlier step's orders.");

    @Override
    public String name() {
        return "clear";
    }

    @Override
    public String description() {
        return "Clears orders at the study's price, and makes later steps plan against that position.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(ORDERS, ExchangeRules.AUCTION, OrderKeys.AREA);
    }

    @Override
    public List<Need> needs() {
        return List.of(Need.required(Orders.class));
    }

    @Override
    public List<Need> needs(Parameters step) {
        return step.has(ORDERS) ? List.of() : needs();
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
    public List<Fault> check(TimeGrid time, Watercourse watercourse, Parameters step) {
        if (!step.has(ORDERS)) {
            return step.withoutEffect(
                    List.of(ExchangeRules.AUCTION, OrderKeys.AREA), "without 'orders'", "Take it out.");
        }
        FaultCollector faults = new FaultCollector();
        faults.attempt(() ->
                clearing(read(time, watercourse, step), time, watercourse, step).position(time));
        return faults.errors();
    }

    private static Orders read(TimeGrid time, Watercourse watercourse, Parameters step) {
        int area = OrderKeys.area(
                watercourse, index -> watercourse.areas().get(index).price() != null, step);
        return OrderFiles.read(
                step.get(ORDERS),
                step.find(ExchangeRules.AUCTION).map(Auction::new),
                time,
                watercourse.areas().get(area).name(),
                step.locationOf(ORDERS));
    }

    private static Series prices(Orders orders, Watercourse watercourse, Parameters step) {
        return watercourse.areas().stream()
                .filter(area -> area.name().equals(orders.area()))
                .flatMap(area -> Stream.ofNullable(area.price()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        step.location(),
                        "The orders are for area '" + orders.area() + "', which has no price in this step.",
                        "Give it the cleared price."));
    }

    private static Clearing clearing(Orders orders, TimeGrid time, Watercourse watercourse, Parameters step) {
        return new Clearing(orders, time, prices(orders, watercourse, step), step.locationOf(ORDERS));
    }

    @Override
    public StepResult run(StepInput input, RunContext context) {
        Parameters step = context.parameters();
        TimeGrid time = input.time();
        Orders orders = step.has(ORDERS) ? read(time, input.watercourse(), step) : input.get(Orders.class);
        Series prices = prices(orders, input.watercourse(), step);
        Clearing clearing = clearing(orders, time, input.watercourse(), step);
        Series position = clearing.position(time);
        List<Integer> steps = IntStream.range(0, time.steps())
                .filter(each -> !Double.isNaN(position.at(each)))
                .boxed()
                .toList();
        ToDoubleFunction<IntToDoubleFunction> total = rate -> steps.stream()
                .mapToDouble(each -> time.hours(each) * rate.applyAsDouble(each))
                .sum();
        StepResult.Builder result = StepResult.builder(Status.DONE)
                .product(clearing.change())
                .figure("sold", "Sold", total.applyAsDouble(each -> Math.max(0, position.at(each))), "MWh")
                .figure("bought", "Bought", total.applyAsDouble(each -> Math.max(0, -position.at(each))), "MWh")
                .figure(
                        "income",
                        "Sales less purchases",
                        total.applyAsDouble(each -> position.at(each) * prices.at(each)),
                        Money.AMOUNT)
                .table(new TableBuilder<>(steps)
                        .text("time", time::stamp)
                        .price("price", prices::at)
                        .number("position", position::at)
                        .table("position", "Position, in MW"))
                .chart(new Chart.Lines(
                        "Position and price",
                        Axis.of(time),
                        List.of(
                                new Trace("Position", "MW", Trace.Style.STACKED, position),
                                new Trace(
                                        "Price",
                                        "per MWh",
                                        Trace.Style.STEPS,
                                        Series.generate(time.steps(), prices::at)))));
        if (!orders.blocks().isEmpty()) {
            Function<Instant, String> local =
                    instant -> instant.atZone(time.zone()).toOffsetDateTime().toString();
            result.table(new TableBuilder<>(orders.blocks())
                            .text(
                                    "start",
                                    block -> local.apply(block.periods().get(0).start()))
                            .text(
                                    "end",
                                    block -> local.apply(block.periods()
                                            .get(block.periods().size() - 1)
                                            .end()))
                            .price("price", Orders.BlockOrder::price)
                            .price("mean_price", clearing::meanPrice)
                            .text("accepted", block -> clearing.isAccepted(block) ? "yes" : "no")
                            .table("blocks", "Block orders"))
                    .note(
                            "A block counts as accepted whenever its mean price allows. An exchange may reject such a block, so check its result.");
        }
        if (steps.size() < time.steps()) {
            result.note("The orders cover %s of the %s steps. The others trade freely."
                    .formatted(steps.size(), time.steps()));
        }
        Area area = input.watercourse().areas().get(input.watercourse().areaIndex(orders.area()));
        if (steps.stream().anyMatch(each -> Math.abs(area.positionAt(each)) > 0)) {
            result.warning(
                    "Area '" + area.name()
                            + "' has a position for this time already, and the cleared orders are added to it.",
                    "Take out its 'position' if that is the result of these orders.");
        }
        return result.build();
    }
}
