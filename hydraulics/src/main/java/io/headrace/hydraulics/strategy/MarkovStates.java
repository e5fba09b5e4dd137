package io.headrace.hydraulics.strategy;

import io.headrace.api.model.Series;
import io.headrace.api.plan.StateValues;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The states of one stage, as far as they can be told from what is seen.
 *
 * @param prices money per MWh; the same for all states if they do not decide it
 * @param others likewise for each further variable, such as an inflow
 */
public record MarkovStates(Series probabilities, Series prices, List<Series> others) implements Serializable {
    public int count() {
        return probabilities.size();
    }

    /** Those of some water values. */
    public static MarkovStates of(StateValues stage) {
        List<StateValues.State> states = stage.states();
        return new MarkovStates(
                Series.generate(states.size(), state -> states.get(state).probability()),
                Series.generate(states.size(), state -> states.get(state).price()),
                IntStream.range(0, stage.signals().size())
                        .mapToObj(signal -> Series.generate(
                                states.size(),
                                state -> states.get(state).signals().at(signal)))
                        .toList());
    }

    /** These states for some water values, given the position of each one's end value. */
    public List<StateValues.State> valuedBy(IntUnaryOperator value) {
        return IntStream.range(0, count())
                .mapToObj(state -> new StateValues.State(
                        probabilities.at(state),
                        prices.at(state),
                        Series.generate(
                                others.size(), other -> others.get(other).at(state)),
                        value.applyAsInt(state)))
                .toList();
    }

    /** Weights that add up to 1 over the possible states nearest to a price, or over all of them if there is none. */
    public double[] weightsAt(OptionalDouble price) {
        double[] distances =
                prices.stream().map(own -> Math.abs(own - price.orElse(own))).toArray();
        return weightsOfNearest(distances);
    }

    /** As {@link #nearest}, with equally near states weighted by their probabilities. What is NaN has not been seen. */
    public double[] weightsNear(double price, Series seen) {
        return weightsOfNearest(distances(price, seen));
    }

    private double[] weightsOfNearest(double[] distances) {
        double least = distances[nearest(distances, OptionalInt.empty())];
        double[] weights = IntStream.range(0, count())
                .mapToDouble(state -> distances[state] == least ? probabilities.at(state) : 0)
                .toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** The possible state nearest to what is seen (Boger 2015, 3.3), with each variable in its standard deviations. */
    public int nearest(double price, Series seen, OptionalInt preferred) {
        return nearest(distances(price, seen), preferred);
    }

    private double[] distances(double price, Series seen) {
        double[] distances = new double[count()];
        addSquares(distances, prices, price);
        for (int other = 0; other < others.size(); other++) {
            addSquares(distances, others.get(other), seen.at(other));
        }
        return distances;
    }

    private void addSquares(double[] distances, Series marks, double seen) {
        // Measured from a possible state, so that equal marks have a variance of exactly 0.
        double origin = marks.at(nearest(new double[count()], OptionalInt.empty()));
        double mean = 0;
        double square = 0;
        for (int state = 0; state < count(); state++) {
            double offset = marks.at(state) - origin;
            mean += probabilities.at(state) * offset;
            square += probabilities.at(state) * offset * offset;
        }
        double variance = square - mean * mean;
        for (int state = 0; variance > 0 && !Double.isNaN(seen) && state < count(); state++) {
            distances[state] += (seen - marks.at(state)) * (seen - marks.at(state)) / variance;
        }
    }

    /** A tie goes to the preferred state, or else to the likeliest. */
    private int nearest(double[] distances, OptionalInt preferred) {
        int best = -1;
        for (int state = 0; state < count(); state++) {
            if (probabilities.at(state) > 0
                    && (best < 0
                            || distances[state] < distances[best]
                            || (distances[state] == distances[best]
                                    && probabilities.at(state) > probabilities.at(best)))) {
                best = state;
            }
        }
        int wanted = preferred.orElse(best);
        return wanted < count() && probabilities.at(wanted) > 0 && distances[wanted] == distances[best] ? wanted : best;
    }
}
