package io.headrace.sddp.results;

import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.sddp.cuts.StageValueFunctions;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.policy.CutFile;
import io.headrace.sddp.policy.CutPolicy;
import java.util.List;
import java.util.stream.IntStream;

/** What a set of cuts says by itself, whether it was trained or loaded. */
public final class CutResults {
    private CutResults() {}

    public static void addTo(StepResult.Builder result, CutPolicy strategy, Watercourse watercourse) {
        new WaterValueMap(strategy, watercourse).addTo(result);
        result.product(strategy)
                .figure("cuts", "Cuts", (double) strategy.cutCount(), "")
                .document(CutFile.write(strategy));
        int feasibilityCuts = strategy.edges().stream()
                .mapToInt(StageValueFunctions::feasibilityCutCount)
                .sum();
        if (feasibilityCuts > 0) {
            result.figure("feasibility_cuts", "Feasibility cuts", feasibilityCuts, "");
        }
        strategy.derivedCurves()
                .keySet()
                .forEach(plant -> result.note("The cuts take plant '" + plant
                        + "' to have a concave curve at the head of half-full reservoirs."));
    }

    /** Each reservoir's water value through time, as the mean over the states, if the volumes stayed as they are. */
    public static Chart waterValues(CutPolicy strategy, Watercourse watercourse) {
        StateSpace space = strategy.space();
        Series volumes = Series.generate(
                space.reservoirs().size(),
                reservoir -> watercourse.reservoirs().get(reservoir).startVolume());
        List<double[]> slopes = strategy.edges().stream()
                .map(edge -> meanSlopes(space, edge, volumes))
                .toList();
        return new Chart.Lines(
                "Water value at the start volumes, mean over the states",
                Axis.of(strategy.coverage().time()),
                IntStream.range(0, space.reservoirs().size())
                        .mapToObj(reservoir -> new Trace(
                                space.reservoirs().get(reservoir),
                                "per Mm3",
                                Trace.Style.LINE,
                                Series.generate(slopes.size(), edge -> slopes.get(edge)[reservoir])))
                        .toList());
    }

    /** The water values at some volumes, as the mean over the states. */
    static double[] meanSlopes(StateSpace space, StageValueFunctions edge, Series volumes) {
        double[] point = space.state(volumes, edge.expectedLags());
        return AffineCut.mix(
                        state -> edge.future(state).tangent(point),
                        edge.states().probabilities().toArray(),
                        space.size())
                .slopes();
    }
}
