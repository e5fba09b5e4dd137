package io.headrace.market.orders;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Area;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.Orders;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.market.exchange.ExchangeRules;
import io.headrace.market.exchange.NordPoolFiles;
import io.headrace.market.river.SecondStageRiver;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Where, for when and under which rules a step places its orders, and the problem that this poses. */
public final class OrderDesk {
    /** Without an exchange, all offers for a step may total so many capacities (Biel). */
    private static final double MOST_OFFERED = 2;

    /** Up to so many scenarios can each have a level of their own. More share fewer levels, which then do not follow their noise. */
    private static final int FEW_SCENARIOS = 24;

    private static final int SHARED_LEVELS = 8;
    private static final int BLOCK_LEVELS = 4;

    /** So many scenarios show where the best output changes. */
    private static final int SAMPLE = 40;

    private final SecondStageRiver river;
    private final ScenarioTree paths;
    private final Parameters step;
    private final int area;
    private final ExchangeRules rules;
    private final StepRange delivery;
    private final Series penalty;
    private final DoubleSummaryStatistics priceRange;

    /** Throws an {@link InvalidInputException} if there is no one market to order in. */
    public OrderDesk(SecondStageRiver given, ScenarioTree paths, Parameters step) {
        this.paths = paths;
        this.step = step;
        int index = OrderKeys.area(given.watercourse(), given::trades, step);
        ExchangeRules stated = ExchangeRules.of(step);
        StepRange steps = OrderKeys.delivery(given.time(), stated, step);
        Area own = given.watercourse().areas().get(index);
        steps.steps()
                .filter(each -> Math.abs(own.positionAt(each)) > 0)
                .findFirst()
                .ifPresent(each -> {
                    throw new InvalidInputException(
                            step.location(),
                            "Area '%s' has a position from %s, a time that the orders are for."
                                    .formatted(own.name(), given.time().stamp(each)),
                            "End it with 'position_until', or name a later 'delivery'.");
                });
        Series fee = step.find(OrderKeys.PENALTY).orElse(own.imbalancePenalty());
        area = index;
        delivery = steps;
        penalty = Series.generate(
                given.time().steps(), each -> (steps.contains(each) ? fee : own.imbalancePenalty()).at(each));
        river = given.withArea(
                index,
                builder -> builder.position(Series.generate(
                        given.time().steps(), each -> steps.contains(each) ? Double.NaN : own.positionAt(each))));
        priceRange = paths.scenarios().stream()
                .flatMapToDouble(path -> steps.steps().mapToDouble(given.prices(index, path)::at))
                .summaryStatistics();
        Series levels = step.find(OrderKeys.PRICE_LEVELS).orElse(Series.ZERO);
        rules = ExchangeRules.limitsPrices(step)
                ? stated
                : stated.around(
                        Math.min(priceRange.getMin(), levels.at(0)),
                        Math.max(priceRange.getMax(), levels.at(levels.size() - 1)));
    }

    /** With no position in the delivery. */
    public SecondStageRiver river() {
        return river;
    }

    /** The river once it has sold some MW in each step of the delivery. */
    public SecondStageRiver riverAfter(Series sold) {
        Area own = river.watercourse().areas().get(area);
        return river.withArea(area, builder -> builder.imbalancePenalty(penalty)
                .position(Series.generate(
                        river.time().steps(), each -> delivery.contains(each) ? sold.at(each) : own.positionAt(each))));
    }

    public int area() {
        return area;
    }

    public StepRange delivery() {
        return delivery;
    }

    ExchangeRules rules() {
        return rules;
    }

    public Series prices(Scenario path) {
        return river.prices(area, path);
    }

    /** The discounted money for a MW of imbalance in a step. */
    public double fee(Series prices, int each) {
        return penalty.at(each)
                * Math.abs(prices.at(each))
                * river.time().hours(each)
                * river.time().discountAt(each);
    }

    /** Whether all orders earn the same. */
    public boolean isImbalanceFree() {
        return delivery.steps().allMatch(each -> penalty.at(each) == 0);
    }

    boolean choosesLevels() {
        return !step.has(OrderKeys.PRICE_LEVELS) && !step.has(OrderKeys.LEVEL_COUNT);
    }

    /** How many scenarios must be planned with foresight before a {@link #problem} can be posed. */
    public int foresightNeeded() {
        return choosesLevels() || isImbalanceFree() ? SAMPLE : 2;
    }

    /** Takes plans for some of the scenarios. */
    public TradingProblem problem(List<Foresight> plans, MaintenanceOutages outages) {
        List<StepRange> blocks =
                step.get(OrderKeys.BLOCKS).stream().map(StepRange::of).toList();
        int most = Math.min(
                rules.mostPoints() - 6, paths.scenarioCount() <= FEW_SCENARIOS ? FEW_SCENARIOS : SHARED_LEVELS);
        OrderBook book = OrderBook.of(
                river.time(),
                delivery,
                each -> levels(new StepRange(each, each), plans, most, DoubleUnaryOperator.identity()),
                blocks,
                block -> levels(blocks.get(block), plans, BLOCK_LEVELS, rules.priceTick()::below),
                limits(plans));
        return new TradingProblem(riverAfter(Series.ZERO), area, book, outages);
    }

    private Series levels(StepRange span, List<Foresight> plans, int most, DoubleUnaryOperator rounding) {
        TimeGrid time = river.time();
        Series levels;
        if (step.has(OrderKeys.PRICE_LEVELS)) {
            levels = step.get(OrderKeys.PRICE_LEVELS);
        } else if (choosesLevels() && !plans.isEmpty()) {
            levels = Series.of(
                    PriceLevels.whereOutputChanges(plans, values -> span.mean(values::at, time), most).stream()
                            .map(rounding)
                            .toArray());
        } else {
            int count = step.find(OrderKeys.LEVEL_COUNT).orElse(SHARED_LEVELS);
            List<Series> own = span.steps()
                    .mapToObj(each -> PriceLevels.aroundTheMean(
                            paths, path -> prices(path).at(each), count))
                    .toList();
            levels = Series.generate(
                    count,
                    level -> span.mean(each -> own.get(each - span.first()).at(level), time));
        }
        return Series.of(levels.stream()
                .map(level -> rules.allowed(level) + 0.0)
                .distinct()
                .toArray());
    }

    /** A plan may have a higher head than the reference, and what it delivers can be sold. */
    private OrderBook.VolumeLimits limits(List<Foresight> plans) {
        AreaCapacity capacity = new AreaCapacity(river, area);
        List<Series> loads =
                paths.scenarios().stream().map(capacity::load).distinct().toList();
        double installed = capacity.installed();
        int steps = river.time().steps();
        IntFunction<DoubleStream> delivered =
                each -> DoubleStream.concat(DoubleStream.of(0), plans.stream().mapToDouble(plan -> plan.delivered()
                        .at(each)));
        Series least = Series.generate(
                steps,
                each -> !delivery.contains(each)
                        ? 0
                        : Math.max(
                                -rules.terms().mostBought(),
                                Math.min(
                                        delivered.apply(each).min().orElseThrow(),
                                        -capacity.pumping(each)
                                                - loads.stream()
                                                        .mapToDouble(load -> load.at(each))
                                                        .max()
                                                        .orElseThrow())));
        Series most = Series.generate(
                steps,
                each -> !delivery.contains(each)
                        ? 0
                        : Math.min(
                                rules.terms().mostSold(),
                                Math.max(
                                        delivered.apply(each).max().orElseThrow(),
                                        (rules.named() || choosesLevels()
                                                        ? capacity.available(each)
                                                        : MOST_OFFERED * installed)
                                                + capacity.thermal(each)
                                                - Math.min(
                                                        0,
                                                        loads.stream()
                                                                .mapToDouble(load -> load.at(each))
                                                                .min()
                                                                .orElseThrow()))));
        if (installed == 0
                && Stream.of(least, most).flatMapToDouble(Series::stream).allMatch(volume -> volume == 0)) {
            throw new InvalidInputException(
                    step.locationOf(OrderKeys.AREA),
                    "No plant delivers to area '" + areaName() + "', so there is nothing to offer.",
                    "Add a plant, or name another 'area'.");
        }
        return new OrderBook.VolumeLimits(least, most, rules.mostBlock());
    }

    private String areaName() {
        return river.watercourse().areas().get(area).name();
    }

    /** Hands the orders on, writes the exchange's files, and warns of what makes them doubtful. */
    public void handOver(StepResult.Builder result, PlacedOrders placed) {
        Orders orders = placed.toProduct(areaName(), penalty);
        result.product(orders);
        if (isImbalanceFree()) {
            result.warning(
                    "Without an 'imbalance_penalty' all orders earn the same, so these only follow each scenario's best output, and the objective is too high.",
                    "Set it to what an imbalance costs, as a share of the price.");
        }
        if (priceRange.getMin() < rules.priceFloor() || priceRange.getMax() > rules.priceCap()) {
            result.warning(
                    "The scenarios have prices from %s to %s, beyond the limits of %s and %s."
                            .formatted(
                                    Numbers.brief(priceRange.getMin()),
                                    Numbers.brief(priceRange.getMax()),
                                    Numbers.brief(rules.priceFloor()),
                                    Numbers.brief(rules.priceCap())),
                    "Check that they are in the auction's currency.");
        }
        if (rules.named()) {
            NordPoolFiles.addTo(result, orders, rules);
        }
    }
}
