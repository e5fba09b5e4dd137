package io.headrace.hydraulics.program;

import io.headrace.api.model.Limit;
import io.headrace.api.model.Reservoir;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.PlanningProblem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The column of each reservoir's Mm3 at the end of each node, with its limits. */
public final class VolumeColumns {
    private final LpBuilder lp;
    private final PlanningProblem network;
    private final int[][] columns;

    private final @Nullable List<LinearExpression> given;
    private final List<LinearExpression> received;
    private final Map<Limit, LinearExpression> lastSums;

    VolumeColumns(LpBuilder lp) {
        this(lp, null, List.of(), Map.of());
    }

    private VolumeColumns(
            LpBuilder lp,
            @Nullable List<LinearExpression> given,
            List<LinearExpression> received,
            Map<Limit, LinearExpression> lastSums) {
        this.received = received;
        this.lastSums = lastSums;
        this.lp = lp;
        this.given = given;
        network = lp.network();
        columns = new int[network.reservoirs()][network.nodes()];
        for (int reservoir = 0; reservoir < columns.length; reservoir++) {
            for (int node = 0; node < network.nodes(); node++) {
                columns[reservoir][node] = isPooled() && node > 0
                        ? columns[reservoir][0]
                        : column(network.reservoir(reservoir), network.basins().capacity(reservoir), node);
            }
        }
    }

    /**
     * For one step whose nodes are shares of its time. They start from the given Mm3, and end on one volume.
     *
     * @param received by point, the Mm3 that reach it from outside the step
     * @param lastSums where the ramps start from, for those that the state holds
     */
    static VolumeColumns pooled(
            LpBuilder lp,
            List<LinearExpression> before,
            List<LinearExpression> received,
            Map<Limit, LinearExpression> lastSums) {
        return new VolumeColumns(lp, before, received, lastSums);
    }

    LinearExpression received(int point) {
        return received.isEmpty() ? new LinearExpression() : received.get(point);
    }

    Optional<LinearExpression> lastSum(Limit ramp) {
        return Optional.ofNullable(lastSums.get(ramp));
    }

    boolean isPooled() {
        return given != null;
    }

    private int column(Reservoir reservoir, double capacity, int node) {
        double least = reservoir.minVolume().at(network.stepOf(node));
        double leastAtEnd = network.isLeaf(node) ? reservoir.minEndVolume() : 0;
        double floor = Math.max(least, leastAtEnd);
        String limit = leastAtEnd > least ? "min_end_volume" : "min_volume";
        if (!lp.isElastic() || floor == 0) {
            int column = lp.column(floor, capacity);
            lp.limits()
                    .lowerBound(
                            new LimitIndex.Name("reservoir", reservoir.name(), limit, "Mm3"), node, column, floor, 1);
            lp.limits()
                    .upperBound(
                            new LimitIndex.Name("reservoir", reservoir.name(), "max_volume", "Mm3"),
                            node,
                            column,
                            capacity);
            return column;
        }
        int column = lp.column(0, capacity);
        LinearExpression missing = lp.slack(
                node, 1, (amount, values) -> network.breach("reservoir", reservoir.name(), limit, node, amount, "Mm3"));
        lp.constrain(missing.add(column, 1), floor, LpBuilder.INFINITY);
        return column;
    }

    /** A reservoir's Mm3 at the end of a node. */
    public LinearExpression after(int reservoir, int node) {
        return LinearExpression.of(columns[reservoir][node]);
    }

    /** A reservoir's Mm3 at the start of a node, which in the first step is a constant. */
    public LinearExpression before(int reservoir, int node) {
        if (given != null) {
            return new LinearExpression().add(given.get(reservoir), 1);
        }
        int parent = network.tree().parentOf(node);
        return parent == ScenarioTree.NO_NODE
                ? new LinearExpression().plus(network.reservoir(reservoir).startVolume())
                : after(reservoir, parent);
    }
}
