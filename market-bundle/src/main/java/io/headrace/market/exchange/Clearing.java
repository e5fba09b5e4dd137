package io.headrace.market.exchange;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Area;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.plan.Orders;
import io.headrace.api.step.WatercourseChange;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What orders come to at the cleared prices. */
public final class Clearing {
    /** So that a mean that equals a block's price is not lost to rounding. */
    public static final double PRICE_TOLERANCE = 1e-9;

    private final Orders orders;
    private final Timeline prices;
    private final Timeline position = new Timeline();
    private final Timeline penalty = new Timeline();

    /** Throws an {@link InvalidInputException} for an order that the grid has no price for. */
    public Clearing(Orders orders, TimeGrid time, Series cleared, Location step) {
        this.orders = orders;
        prices = Timeline.of(time, cleared);
        Stream.concat(
                        orders.curves().stream().map(Orders.CurveOrder::period),
                        orders.blocks().stream().flatMap(block -> block.periods().stream()))
                .filter(period -> !prices.spans(period))
                .findFirst()
                .ifPresent(period -> {
                    throw new InvalidInputException(
                            step,
                            "There is an order from %s, and this step has prices from %s to %s."
                                    .formatted(
                                            period.start().atZone(time.zone()).toOffsetDateTime(),
                                            time.stamp(0),
                                            time.stamp(time.steps())),
                            "Take the orders for this day, or give the step their 'time'.");
                });
        for (int index = 0; index < orders.curves().size(); index++) {
            Orders.CurveOrder curve = orders.curves().get(index);
            position.add(curve.period(), curve.volumes().at(prices.mean(curve.period())));
            penalty.add(curve.period(), orders.imbalancePenalty().at(index));
        }
        for (Orders.BlockOrder block : orders.blocks()) {
            boolean accepted = isAccepted(block);
            IntStream.range(0, block.periods().size())
                    .forEach(place -> position.add(
                            block.periods().get(place),
                            accepted ? block.volumes().at(place) : 0));
        }
    }

    /** The mean over a block's energy. */
    public double meanPrice(Orders.BlockOrder block) {
        double energy = 0;
        double money = 0;
        for (int place = 0; place < block.periods().size(); place++) {
            double own = block.volumes().at(place) * block.periods().get(place).hours();
            energy += own;
            money += own * prices.mean(block.periods().get(place));
        }
        return money / energy;
    }

    public boolean isAccepted(Orders.BlockOrder block) {
        return (meanPrice(block) - block.price())
                        * Math.signum(block.volumes().stream().sum())
                >= -PRICE_TOLERANCE;
    }

    /** The net MW sold in each step of any grid. It is NaN before the first order and after the last. */
    public Series position(TimeGrid time) {
        return Series.generate(time.steps(), step -> {
            Orders.Period period = Orders.Period.of(time, step, step);
            if (position.touches(period) && !position.spans(period)) {
                throw new InvalidInputException(
                        Location.NOWHERE,
                        "The step from %s lies partly outside the time of the cleared orders."
                                .formatted(time.stamp(step)),
                        "Let a step end where the delivery starts and where it ends.");
            }
            return position.spans(period) ? position.mean(period) : Double.NaN;
        });
    }

    /** Adds the position to the area's own. An area with no imbalance penalty gets the one that the orders were chosen for. */
    public WatercourseChange change() {
        return (time, watercourse) -> {
            Series sold = position(time);
            if (sold.stream().allMatch(Double::isNaN)) {
                return watercourse;
            }
            if (watercourse.areas().stream().noneMatch(area -> area.name().equals(orders.area()))) {
                throw new InvalidInputException(
                        Location.NOWHERE,
                        "The cleared orders are for area '" + orders.area() + "', which this step does not have.",
                        "Put the step before 'clear', or give it that area.");
            }
            return watercourse.toBuilder()
                    .areas(watercourse.areas().stream()
                            .map(area -> area.name().equals(orders.area()) ? settled(area, time, sold) : area)
                            .toList())
                    .build();
        };
    }

    private Area settled(Area area, TimeGrid time, Series sold) {
        boolean ownPenalty = area.imbalancePenalty().stream().anyMatch(share -> share > 0);
        return area.toBuilder()
                .position(Series.generate(
                        time.steps(),
                        step -> Double.isNaN(area.positionAt(step))
                                ? sold.at(step)
                                : area.positionAt(step) + (Double.isNaN(sold.at(step)) ? 0 : sold.at(step))))
                .imbalancePenalty(
                        ownPenalty
                                ? area.imbalancePenalty()
                                : Series.generate(
                                        time.steps(), step -> penalty.mean(Orders.Period.of(time, step, step))))
                .build();
    }
}
