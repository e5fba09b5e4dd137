package io.headrace.hydraulics.program;

import io.headrace.api.model.Reservoir;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.Network;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The column of each reservoir's Mm3 at the end of each node, with its limits. */
public final class Volumes {
    private final Draft draft;
    private final Network network;
    private final int[][] columns;

    private final @Nullable List<Sum> given;

    Volumes(Draft draft) {
        this(draft, null);
    }

    private Volumes(Draft draft, @Nullable List<Sum> given) {
        this.draft = draft;
        this.given = given;
        network = draft.network();
        columns = new int[network.reservoirs()][network.nodes()];
        for (int reservoir = 0; reservoir < columns.length; reservoir++) {
            for (int node = 0; node < network.nodes(); node++) {
                columns[reservoir][node] = isPooled() && node > 0
                        ? columns[reservoir][0]
                        : column(network.reservoir(reservoir), network.basins().capacity(reservoir), node);
            }
        }
    }

    /** For one step whose nodes are shares of its time. They start from the given Mm3, and end on one volume. */
    static Volumes pooled(Draft draft, List<Sum> before) {
        return new Volumes(draft, before);
    }

    boolean isPooled() {
        return given != null;
    }

    private int column(Reservoir reservoir, double capacity, int node) {
        double least = reservoir.minVolume().at(network.stepOf(node));
        double leastAtEnd = network.isLeaf(node) ? reservoir.minEndVolume() : 0;
        double floor = Math.max(least, leastAtEnd);
        if (!draft.isElastic() || floor == 0) {
            return draft.column(floor, capacity);
        }
        int column = draft.column(0, capacity);
        String limit = leastAtEnd > least ? "min_end_volume" : "min_volume";
        Sum missing = draft.slack(
                node, 1, (amount, values) -> network.breach("reservoir", reservoir.name(), limit, node, amount, "Mm3"));
        draft.constrain(missing.add(column, 1), floor, Draft.INFINITY);
        return column;
    }

    public Sum after(int reservoir, int node) {
        return Sum.of(columns[reservoir][node]);
    }

    public Sum before(int reservoir, int node) {
        if (given != null) {
            return given.get(reservoir);
        }
        int parent = network.tree().parentOf(node);
        return parent == ScenarioTree.NO_NODE
                ? new Sum().plus(network.reservoir(reservoir).startVolume())
                : after(reservoir, parent);
    }
}
