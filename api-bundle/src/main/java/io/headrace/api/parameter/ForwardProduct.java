package io.headrace.api.parameter;

import io.headrace.api.model.TimeGrid;
import java.time.Duration;
import java.time.Instant;

/**
 * Power for a period of delivery at a fixed price.
 *
 * @param name as the exchange has it, or else its dates
 * @param price money per MWh
 */
public record ForwardProduct(String name, Instant start, Instant end, double price) {
    public ForwardProduct {
        if (!end.isAfter(start)) {
            throw new IllegalArgumentException("The product " + name + " does not end after its start");
        }
    }

    /** The hours of its delivery that lie in a step. */
    public double hoursIn(TimeGrid time, int step) {
        return TimeGrid.hoursOf(time.lengthWithin(step, start, end));
    }

    public double hours() {
        return TimeGrid.hoursOf(Duration.between(start, end));
    }

    /** Whether all of its delivery lies in a horizon. */
    public boolean isWithin(TimeGrid time) {
        return start.toEpochMilli() >= time.epochMillisOf(0) && end.toEpochMilli() <= time.epochMillisOf(time.steps());
    }
}
