package io.headrace.market.exchange;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.plan.Orders;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Amounts that each hold for a period and add up, to be read on any grid. Not thread-safe. */
public final class Timeline {
    private final List<Orders.Period> periods = new ArrayList<>();
    private final List<Double> amounts = new ArrayList<>();
    private Instant start = Instant.MAX;
    private Instant end = Instant.MIN;

    /** A series over the whole of its grid. */
    public static Timeline of(TimeGrid time, Series values) {
        Timeline timeline = new Timeline();
        IntStream.range(0, time.steps())
                .forEach(step -> timeline.add(Orders.Period.of(time, step, step), values.at(step)));
        return timeline;
    }

    public void add(Orders.Period period, double amount) {
        periods.add(period);
        amounts.add(amount);
        start = period.start().isBefore(start) ? period.start() : start;
        end = period.end().isAfter(end) ? period.end() : end;
    }

    /** Whether a period lies between the first start and the last end. */
    public boolean spans(Orders.Period period) {
        return !period.start().isBefore(start) && !period.end().isAfter(end);
    }

    /** Whether some of a period does. */
    public boolean touches(Orders.Period period) {
        return period.start().isBefore(end) && period.end().isAfter(start);
    }

    /** The mean over a period's time. */
    public double mean(Orders.Period period) {
        double sum = 0;
        for (int index = 0; index < periods.size(); index++) {
            sum += amounts.get(index) * (overlap(period, periods.get(index)) / overlap(period, period));
        }
        return sum;
    }

    /** The largest single amount that holds in some of a period, or 0. */
    public double max(Orders.Period period) {
        return IntStream.range(0, periods.size())
                .filter(index -> overlap(period, periods.get(index)) > 0)
                .mapToDouble(amounts::get)
                .max()
                .orElse(0);
    }

    private static double overlap(Orders.Period one, Orders.Period other) {
        return Math.max(
                0,
                Math.min(one.end().toEpochMilli(), other.end().toEpochMilli())
                        - Math.max(one.start().toEpochMilli(), other.start().toEpochMilli()));
    }
}
