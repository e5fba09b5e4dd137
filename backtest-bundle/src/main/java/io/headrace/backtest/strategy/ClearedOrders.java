package io.headrace.backtest.strategy;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Area;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.Orders;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.WatercourseChange;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StepRecord;
import io.headrace.backtest.period.Remark;
import io.headrace.backtest.period.TestPeriod;
import io.headrace.backtest.period.Window;
import io.headrace.hydraulics.network.HorizonExcerpt;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Turns orders into a position at the real prices. The step {@code clear} does the clearing, so that it is written once. */
final class ClearedOrders {
    private static final String CLEAR = "clear";

    private ClearedOrders() {}

    /** A strategy that must deliver what the producer's own past orders sold. */
    static Strategy sentBefore(Strategy delivery, Parameters keys, TestPeriod period, RunContext context) {
        Parameters files = Parameters.at(keys.locationOf(StrategyKeys.ORDERS))
                .with(StrategyKeys.ORDERS, keys.get(StrategyKeys.ORDERS));
        Watercourse sold = cleared(
                List.of(), new StepDefinition(CLEAR, CLEAR, period.time(), period.watercourse(), files), context);
        return turn -> {
            Window window = turn.window();
            return delivery.operate(settling(
                    turn,
                    sold.withSeries(series -> HorizonExcerpt.values(series, window.first(), window.until()))
                            .areas()));
        };
    }

    /** The turn with the position that a step's orders give. Those for later windows are never sent. */
    static Strategy.Turn of(StepRecord bid, Strategy.Turn turn) {
        Orders all = bid.result().product(Orders.class).orElseThrow();
        Window window = turn.window();
        Instant end = window.time().end().toInstant();
        Predicate<Orders.Period> inside = period -> !period.end().isAfter(end);
        int[] curves = IntStream.range(0, all.curves().size())
                .filter(curve -> inside.test(all.curves().get(curve).period()))
                .toArray();
        List<Orders.BlockOrder> blocks = all.blocks().stream()
                .filter(block -> block.periods().stream().anyMatch(inside))
                .toList();
        Location where = bid.definition().parameters().location();
        if (!blocks.stream().flatMap(block -> block.periods().stream()).allMatch(inside)) {
            throw new InvalidInputException(
                    where,
                    "A block order reaches beyond " + window.time().stamp(window.steps())
                            + ", where the next plan takes over.",
                    "Keep the blocks within 'every'.");
        }
        if (Arrays.stream(curves)
                        .mapToDouble(curve -> all.curves().get(curve).period().hours())
                        .sum()
                < window.time().hoursBefore(window.steps()) - 1e-6) {
            throw new InvalidInputException(
                    where,
                    "The orders do not cover the " + window.time() + " that are carried out.",
                    "Let 'delivery' begin with the first step, and last as long as 'every'.");
        }
        Orders sent = new Orders(
                all.area(),
                Arrays.stream(curves).mapToObj(all.curves()::get).toList(),
                blocks,
                Series.generate(curves.length, place -> all.imbalancePenalty().at(curves[place])));
        StepDefinition clear = new StepDefinition(
                "clearing of the orders", CLEAR, window.time(), turn.reality().watercourse(), Parameters.at(where));
        return settling(
                turn,
                cleared(List.of(StepRecords.giving(bid, sent)), clear, turn.context())
                        .areas());
    }

    private static Watercourse cleared(List<StepRecord> earlier, StepDefinition clear, RunContext context) {
        return context.runAfter(earlier, List.of(clear), message -> {}).stream()
                .flatMap(done -> done.result().product(WatercourseChange.class).stream())
                .findFirst()
                .orElseThrow(() -> new StepFailedException("It was stopped before the orders were cleared."))
                .applyTo(clear.time(), clear.watercourse());
    }

    private static Strategy.Turn settling(Strategy.Turn turn, List<Area> areas) {
        if (areas.stream()
                .anyMatch(area ->
                        area.hasPosition() && area.imbalancePenalty().stream().noneMatch(share -> share > 0))) {
            turn.remarks()
                    .accept(new Remark(
                            Remark.Kind.WARNING,
                            "An imbalance costs nothing, so the orders bind no plan.",
                            "Give the market an 'imbalance_penalty'."));
        }
        return turn.in(TestPeriod.withAreas(turn.reality(), areas));
    }

    /** A step as it stands once the auction has cleared: it knows the window's position, and its prices. */
    static StepDefinition knowing(StepDefinition step, Strategy.Turn turn) {
        Window window = turn.window();
        if (!window.begins(step.time())) {
            return step;
        }
        BinaryOperator<Series> joined = (real, own) ->
                Series.generate(step.time().steps(), each -> (each < window.steps() ? real : own).at(each));
        Series none = Series.constant(Double.NaN);
        List<Area> areas = step.watercourse().areas().stream()
                .map(own -> turn.reality().watercourse().areas().stream()
                        .filter(real -> real.name().equals(own.name()) && real.hasPosition())
                        .findFirst()
                        .map(real -> own.toBuilder()
                                .price(
                                        real.price() == null || own.price() == null
                                                ? own.price()
                                                : joined.apply(real.price(), own.price()))
                                .position(joined.apply(
                                        Objects.requireNonNullElse(real.position(), none),
                                        Objects.requireNonNullElse(own.position(), none)))
                                .imbalancePenalty(joined.apply(real.imbalancePenalty(), own.imbalancePenalty()))
                                .build())
                        .orElse(own))
                .toList();
        return step.withWatercourse(step.watercourse().toBuilder().areas(areas).build());
    }
}
