package io.headrace.market.orders;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.plan.Orders;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A decision with the book that gives it its meaning. Outages follow the book's own variables. */
public record PlacedOrders(OrderBook book, double[] decision) {
    /** The net MW sold in each step at some prices, which is NaN outside the delivery. */
    public Series sold(Series prices) {
        double[] sold = new double[book.time().steps()];
        Arrays.fill(sold, Double.NaN);
        book.sold(prices, step -> step).forEach(link -> sold[link.target()] = link.at(decision));
        return Series.of(sold);
    }

    Orders toProduct(String area, Series penalty) {
        TimeGrid time = book.time();
        List<Orders.BlockOrder> blocks = new ArrayList<>();
        for (BidCurve block : book.blocks()) {
            List<Orders.Period> periods = block.span()
                    .steps()
                    .mapToObj(step -> Orders.Period.of(time, step, step))
                    .toList();
            IntStream.range(0, block.levels())
                    .filter(level -> decision[block.variable(level)] > 0)
                    .forEach(level -> blocks.add(new Orders.BlockOrder(
                            block.prices().at(level),
                            periods,
                            Series.generate(periods.size(), place -> decision[block.variable(level)]))));
        }
        return new Orders(
                area,
                book.curves().stream()
                        .map(curve -> new Orders.CurveOrder(
                                Orders.Period.of(
                                        time, curve.span().first(), curve.span().last()),
                                curve.in(decision)))
                        .toList(),
                blocks,
                Series.of(book.delivery().steps().mapToDouble(penalty::at).toArray()));
    }
}
