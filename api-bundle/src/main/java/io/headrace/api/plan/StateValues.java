package io.headrace.api.plan;

import io.headrace.api.model.Series;
import io.headrace.api.scenario.Variable;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/**
 * The worth of water in each state of one stage, with what tells the states apart.
 *
 * @param share what this stage counts for, where the time asked for lies between the ends of two
 * @param span the stage's length, over which prices and signals are means
 * @param ahead how long after the time asked for the stage ends; negative if before
 * @param signals the variables that tell states apart, beside the price of the first area that trades
 * @param values the worth of water; states with the same future share one
 */
public record StateValues(
        double share, Duration span, Duration ahead, List<Variable> signals, List<State> states, List<EndValue> values)
        implements Serializable {
    public StateValues {
        signals = List.copyOf(signals);
        states = List.copyOf(states);
        values = List.copyOf(values);
    }

    /**
     * One state.
     *
     * @param signals its value of each of the stage's signals
     * @param value its position in the stage's values, which means nothing if its probability is 0
     */
    public record State(double probability, double price, Series signals, int value) implements Serializable {}
}
