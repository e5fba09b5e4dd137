package io.headrace.sddp.cuts;

import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.sddp.risk.Expectation;
import io.headrace.sddp.risk.RiskMeasure;
import java.io.Serializable;
import java.util.List;

/**
 * What a stage's outgoing state is worth, in the money of the stage's end: a measure over some pools.
 *
 * @param weights for each part, above 0
 */
public record RiskAdjustedFutureValue(
        List<OptimalityCutPool> parts, double[] weights, RiskMeasure risk, List<FeasibilityCut> feasibilityCuts)
        implements Serializable {
    public static final RiskAdjustedFutureValue NONE =
            new RiskAdjustedFutureValue(List.of(), new double[0], new Expectation(), List.of());

    public double at(double[] state) {
        return risk.of(
                weights, parts.stream().mapToDouble(part -> part.at(state)).toArray());
    }

    /** A plane that touches it at a state. */
    public AffineCut tangent(double[] state) {
        List<AffineCut> lowest =
                parts.stream().map(part -> part.lowestAt(state)).toList();
        return AffineCut.mix(
                lowest::get,
                risk.weights(
                        weights,
                        lowest.stream().mapToDouble(plane -> plane.at(state)).toArray()),
                state.length);
    }
}
