package io.headrace.backtest.period;

import io.headrace.api.model.TimeGrid;
import java.time.Instant;
import java.util.stream.IntStream;

/**
 * The part of one plan that is carried out.
 *
 * @param first its first step's place in the whole period
 * @param horizon the plan's own steps, which begin with those of {@code time}
 */
public record Window(int index, int first, TimeGrid time, TimeGrid horizon) {
    public int steps() {
        return time.steps();
    }

    /** The place in the whole period of the step after its last. */
    public int until() {
        return first + steps();
    }

    /** The moment of planning. */
    public Instant start() {
        return time.startOf(0).toInstant();
    }

    public String stamp() {
        return time.stamp(0);
    }

    /** Whether another grid begins with the same steps. */
    public boolean begins(TimeGrid other) {
        return other.steps() >= steps()
                && IntStream.rangeClosed(0, steps())
                        .allMatch(edge -> other.epochMillisOf(edge) == time.epochMillisOf(edge));
    }
}
