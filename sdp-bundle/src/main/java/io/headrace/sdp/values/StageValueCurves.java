package io.headrace.sdp.values;

import io.headrace.hydraulics.strategy.MarkovStates;
import io.headrace.sdp.stage.ValueCurve;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The future value at the end of a stage, given that stage's state; or at the very start, given the first stage's.
 *
 * @param curves by state, in the money of that moment
 */
public record StageValueCurves(MarkovStates states, List<ValueCurve> curves) implements Serializable {
    /** The curve in the state of the given price, or the mean over the states if there is none. */
    public ValueCurve at(OptionalDouble price) {
        return ValueCurve.mix(curves, states.weightsAt(price));
    }

    /** The most money by which the concave envelope of a possible state lies above its curve. */
    double envelopeGap() {
        return IntStream.range(0, curves.size())
                .filter(state -> states.probabilities().at(state) > 0)
                .mapToDouble(state -> curves.get(state).envelopeGap())
                .max()
                .orElse(0);
    }
}
