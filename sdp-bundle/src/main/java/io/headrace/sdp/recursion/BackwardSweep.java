package io.headrace.sdp.recursion;

import io.headrace.sdp.stage.ValueCurve;
import io.headrace.sdp.values.StageValueCurves;
import java.util.List;

/**
 * One backward pass through the stages.
 *
 * @param edges the future value at the start and at the end of each stage, so one more than the stages
 * @param closing for a cyclic chain, what the pass makes of the future value that it began with
 * @param discharges the mean m3/s over the outcomes, by stage, state and start level
 * @param objective the first stage's expected value at the start volume
 */
public record BackwardSweep(
        List<StageValueCurves> edges, List<ValueCurve> closing, double[][][] discharges, double objective) {
    /** The future value after the last stage, by its states. */
    List<ValueCurve> terminal() {
        return edges.get(edges.size() - 1).curves();
    }
}
