package io.headrace.sddp.policy;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.cuts.Plane;
import io.headrace.sddp.cuts.Edge;
import io.headrace.sddp.cuts.Outlook;
import io.headrace.sddp.cuts.Pool;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.cuts.TrialVolumes;
import io.headrace.sddp.cuts.Wall;
import java.util.Arrays;
import java.util.List;

/** Puts the state of some cuts into the order in which a watercourse lists its reservoirs. */
public final class Reordering {
    private final StateSpace space;

    /** For each entry of the new state, its place in the old. */
    private final int[] places;

    private Reordering(StateSpace old, List<String> reservoirs) {
        int[] order = reservoirs.stream().mapToInt(old.reservoirs()::indexOf).toArray();
        space = new StateSpace(
                reservoirs,
                Series.generate(order.length, index -> old.maxVolumes().at(order[index])),
                Arrays.stream(order).map(index -> old.slots()[index]).toArray(),
                Arrays.stream(order).map(index -> old.orders()[index]).toArray());
        places = space.names().stream().mapToInt(old.names()::indexOf).toArray();
    }

    /** Takes a watercourse that has the cuts' reservoirs. */
    public static Strategy of(Strategy cuts, Watercourse watercourse) {
        List<String> reservoirs =
                watercourse.reservoirs().stream().map(Reservoir::name).toList();
        return reservoirs.equals(cuts.space().reservoirs())
                ? cuts
                : new Reordering(cuts.space(), reservoirs).strategy(cuts);
    }

    private Strategy strategy(Strategy old) {
        TrialVolumes trials = new TrialVolumes(
                space.maxVolumes(),
                old.trials().byEdge().stream()
                        .map(edge -> edge.stream()
                                .map(volumes -> Series.generate(volumes.size(), entry -> volumes.at(places[entry])))
                                .toList())
                        .toList());
        return new Strategy(
                space,
                old.origin(),
                old.coverage(),
                old.segments(),
                old.curves(),
                old.risk(),
                old.scales(),
                old.signals(),
                old.edges().stream().map(this::edge).toList(),
                trials,
                old.converged());
    }

    private Edge edge(Edge old) {
        int stored = space.stored();
        return new Edge(
                old.states(),
                old.outlookOf(),
                old.outlooks().stream().map(this::outlook).toList(),
                old.parts().stream().map(this::pool).toList(),
                old.risk(),
                Series.generate(
                        places.length - stored, lag -> old.expectedLags().at(places[stored + lag] - stored)));
    }

    private Outlook outlook(Outlook old) {
        return new Outlook(
                pool(old.cuts()),
                old.walls().stream()
                        .map(wall -> new Wall(plane(wall.margin()), wall.limit()))
                        .toList(),
                old.weights());
    }

    private Pool pool(Pool old) {
        return new Pool(old.planes().stream().map(this::plane).toList());
    }

    private Plane plane(Plane old) {
        return new Plane(
                old.intercept(),
                Arrays.stream(places).mapToDouble(place -> old.slopes()[place]).toArray());
    }
}
