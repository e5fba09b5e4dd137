package io.headrace.api.plan;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.result.Product;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Orders for a day-ahead auction in one area. Volumes are MW, positive for a sale and negative for a purchase.
 *
 * @param imbalancePenalty the one that they were chosen for, as a share of the price's size, for each of the curves
 */
public record Orders(String area, List<CurveOrder> curves, List<BlockOrder> blocks, Series imbalancePenalty)
        implements Product {
    public Orders {
        curves = List.copyOf(curves);
        blocks = List.copyOf(blocks);
    }

    /** The time for which power is traded. */
    public record Period(Instant start, Instant end) {
        public Period {
            if (!end.isAfter(start)) {
                throw new IllegalArgumentException("A period cannot end at " + end + " if it starts at " + start);
            }
        }

        /** Some steps of a grid, with both ends included. */
        public static Period of(TimeGrid time, int first, int last) {
            return new Period(
                    time.startOf(first).toInstant(), time.startOf(last + 1).toInstant());
        }

        public double hours() {
            return TimeGrid.hoursOf(Duration.between(start, end));
        }
    }

    /**
     * One period's volume at each price.
     *
     * @param volumes against the price: linear between its points, and flat beyond them
     */
    public record CurveOrder(Period period, Curve volumes) {}

    /**
     * Volumes that are traded whole, if the mean price over them reaches that of a sale or does not exceed that of a purchase.
     *
     * @param volumes one for each period, all of one sign
     */
    public record BlockOrder(double price, List<Period> periods, Series volumes) {
        public BlockOrder {
            periods = List.copyOf(periods);
        }
    }
}
