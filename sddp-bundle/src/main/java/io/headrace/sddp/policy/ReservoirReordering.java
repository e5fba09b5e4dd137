package io.headrace.sddp.policy;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.sddp.cuts.FeasibilityCut;
import io.headrace.sddp.cuts.FutureValueFunction;
import io.headrace.sddp.cuts.OptimalityCutPool;
import io.headrace.sddp.cuts.StageValueFunctions;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.cuts.TrialVolumes;
import java.util.Arrays;
import java.util.List;

/** Puts the state of some cuts into the order in which a watercourse lists its reservoirs. */
public final class ReservoirReordering {
    private final StateSpace space;

    /** For each entry of the new state, its place in the old. */
    private final int[] places;

    private ReservoirReordering(StateSpace old, List<String> reservoirs) {
        int[] order = reservoirs.stream().mapToInt(old.reservoirs()::indexOf).toArray();
        space = new StateSpace(
                reservoirs,
                Series.generate(order.length, index -> old.maxVolumes().at(order[index])),
                Arrays.stream(order).map(index -> old.slots()[index]).toArray(),
                old.carried(),
                Arrays.stream(order).map(index -> old.orders()[index]).toArray());
        places = space.names().stream().mapToInt(old.names()::indexOf).toArray();
    }

    /** Takes a watercourse that has the cuts' reservoirs. */
    public static CutPolicy of(CutPolicy cuts, Watercourse watercourse) {
        List<String> reservoirs =
                watercourse.reservoirs().stream().map(Reservoir::name).toList();
        return reservoirs.equals(cuts.space().reservoirs())
                ? cuts
                : new ReservoirReordering(cuts.space(), reservoirs).strategy(cuts);
    }

    private CutPolicy strategy(CutPolicy old) {
        TrialVolumes trials = new TrialVolumes(
                space.maxVolumes(),
                old.trials().byEdge().stream()
                        .map(edge -> edge.stream()
                                .map(volumes -> Series.generate(volumes.size(), entry -> volumes.at(places[entry])))
                                .toList())
                        .toList());
        return new CutPolicy(
                space,
                old.origin(),
                old.coverage(),
                old.segments(),
                old.derivedCurves(),
                old.heads().reordered(Arrays.copyOf(places, space.reservoirs().size())),
                old.risk(),
                old.scales(),
                old.signals(),
                old.edges().stream().map(this::edge).toList(),
                trials,
                old.converged());
    }

    private StageValueFunctions edge(StageValueFunctions old) {
        int stored = space.stored();
        return new StageValueFunctions(
                old.states(),
                old.valueFunctionOf(),
                old.valueFunctions().stream().map(this::valueFunction).toList(),
                old.parts().stream().map(this::pool).toList(),
                old.risk(),
                Series.generate(
                        places.length - stored, lag -> old.expectedLags().at(places[stored + lag] - stored)));
    }

    private FutureValueFunction valueFunction(FutureValueFunction old) {
        return new FutureValueFunction(
                pool(old.cuts()),
                old.feasibilityCuts().stream()
                        .map(feasibilityCut ->
                                new FeasibilityCut(plane(feasibilityCut.margin()), feasibilityCut.limit()))
                        .toList(),
                old.weights());
    }

    private OptimalityCutPool pool(OptimalityCutPool old) {
        return new OptimalityCutPool(old.planes().stream().map(this::plane).toList());
    }

    private AffineCut plane(AffineCut old) {
        return new AffineCut(
                old.intercept(),
                Arrays.stream(places).mapToDouble(place -> old.slopes()[place]).toArray());
    }
}
