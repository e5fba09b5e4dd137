package io.headrace.slp;

import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TunnelSystems;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** What a program pays for moving the flows that pass no unit away from those of the plan that it is written around. */
final class MovePenalties {
    /** New spill below the crest counts as so many moves, so that water which a correction frees is kept or used. */
    private static final double BELOW_THE_CREST = 4;

    private final HydroProgram program;
    private final LpBuilder lp;
    private final PlanningProblem network;
    private final LinearisationPoint reference;
    private final IntToDoubleFunction penalty;

    /** Takes the money per m3/s of a move at each node. */
    MovePenalties(HydroProgram program, LinearisationPoint reference, IntToDoubleFunction penalty) {
        this.program = program;
        this.reference = reference;
        this.penalty = penalty;
        lp = program.lp();
        network = lp.network();
    }

    void onEveryFlow() {
        // Spill over a weir counts as a move too, or it would be the way to mend everything.
        Set<Integer> weirs =
                network.basins().weirs().stream().map(TunnelSystems.Weir::way).collect(Collectors.toSet());
        List<Integer> gated = network.basins().gated().stream()
                .map(each -> network.ways().ofTunnel(each.tunnel()))
                .toList();
        for (int way = 0; way < network.ways().size(); way++) {
            boolean moves = weirs.contains(way)
                    || gated.contains(way)
                    || !(network.isByUnits(way) || network.basins().follows(way));
            for (int node = 0; moves && node < network.nodes(); node++) {
                move(way, node);
            }
        }
    }

    /** Only on spilling earlier, in the lakes that spill. */
    void onEarlierSpill() {
        for (int reservoir = 0; reservoir < network.reservoirs(); reservoir++) {
            int way = network.ways().ofSpill(reservoir);
            double[] spill = reference.plan().flows()[way];
            boolean spills = isFreeSpill(way) && Arrays.stream(spill).anyMatch(flow -> flow > ReplayedPlan.TOLERANCE);
            for (int node = 0; spills && node < network.nodes(); node++) {
                if (spill[node] > ReplayedPlan.TOLERANCE) {
                    holdVolume(reservoir, node, 1);
                } else {
                    lp.constrain(
                            LinearExpression.of(penalised(node, 1)).add(program.flow(way, node), -1),
                            -spill[node],
                            Double.POSITIVE_INFINITY);
                }
            }
        }
    }

    private void move(int way, int node) {
        int from = network.ways().from(way);
        double present = reference.plan().flows()[way][node];
        boolean free = isFreeSpill(way);
        boolean full = free && reference.waters().isFull(from, node);
        int more = penalised(node, free && !full ? BELOW_THE_CREST : 1);
        int less = penalised(node, 1);
        lp.constrain(LinearExpression.of(less).add(more, -1).add(program.flow(way, node), 1), present, present);
        if (full || (free && present > ReplayedPlan.TOLERANCE)) {
            holdVolume(from, node, BELOW_THE_CREST);
        }
    }

    /** Where a lake spills, or may begin to, lowering it would put that spill below the crest. */
    private void holdVolume(int reservoir, int node, double moves) {
        lp.constrain(
                program.volumes().after(reservoir, node).add(penalised(node, moves), network.volumePerFlow(node)),
                Math.min(
                        reference.volumes()[reservoir][node],
                        network.reservoir(reservoir).maxVolume()),
                Double.POSITIVE_INFINITY);
    }

    private boolean isFreeSpill(int way) {
        int from = network.ways().from(way);
        return network.ways().isReservoir(from)
                && way == network.ways().ofSpill(from)
                && !network.basins().follows(way);
    }

    private int penalised(int node, double moves) {
        int column = lp.column(0, Double.POSITIVE_INFINITY);
        lp.penalise(column, moves * penalty.applyAsDouble(node));
        return column;
    }
}
