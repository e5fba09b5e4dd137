package io.headrace.hydraulics.program;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.Rows;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The choice among equally good solutions of an LP of the one whose plants, pumps and gates move least from step to
 * step. Like {@link LeastSpill}, which goes before it, it costs nothing and disturbs no water value.
 */
public final class CalmFlows {
    private static final double ROUNDING = 1e-9;

    private final HydroProgram program;
    private final PlanningProblem network;
    private final LpModel model;
    private final List<LinearExpression> moves = new ArrayList<>();

    /** Takes a model that holds the program and is solved to optimality, and the columns that are known to be basic. */
    public CalmFlows(HydroProgram program, LpModel model, IntPredicate basic) {
        this.program = program;
        this.model = model;
        network = program.lp().network();
        double[] values = model.values();
        double[] reducedCosts = model.reducedCosts();
        double[] lower = program.lp().columns().lowerBounds();
        double[] upper = program.lp().columns().upperBounds();
        IntPredicate free = column -> Math.abs(reducedCosts[column]) <= ROUNDING && lower[column] < upper[column];
        // A column that is free to leave its bound is the sign of a tie.
        IntPredicate tied = column -> free.test(column)
                && !basic.test(column)
                && Math.min(values[column] - lower[column], upper[column] - values[column]) <= ROUNDING;
        if (!program.lp().isElastic() && hasTies(tied)) {
            listMoves(free);
        }
    }

    private boolean hasTies(IntPredicate tied) {
        for (int node = 0; node < network.nodes(); node++) {
            for (int reservoir = 0; reservoir < network.reservoirs(); reservoir++) {
                if (has(program.volumes().after(reservoir, node), tied)) {
                    return true;
                }
            }
        }
        return decidedWays().anyMatch(way -> IntStream.range(0, network.nodes())
                .anyMatch(node -> has(program.flow(way, node), tied)));
    }

    private void listMoves(IntPredicate free) {
        for (int way : decidedWays().toArray()) {
            for (int decision = 0; decision < network.decisions().size(); decision++) {
                int node = network.decisions().firstNode(decision);
                int parent = network.tree().parentOf(node);
                if (parent != ScenarioTree.NO_NODE
                        && (has(program.flow(way, node), free) || has(program.flow(way, parent), free))) {
                    moves.add(new LinearExpression()
                            .add(program.flow(way, node), 1)
                            .add(program.flow(way, parent), -1));
                }
            }
        }
    }

    private IntStream decidedWays() {
        Waterways ways = network.ways();
        return IntStream.range(0, ways.size())
                .filter(way -> !network.basins().follows(way) && (way < ways.ofSpill(0) || way >= ways.ofTunnel(0)));
    }

    private static boolean has(LinearExpression sum, IntPredicate kind) {
        for (int term = 0; term < sum.size(); term++) {
            if (kind.test(sum.column(term))) {
                return true;
            }
        }
        return false;
    }

    /** Whether a solution moves some flow that it may be able to leave alone. */
    public boolean moves(double[] values) {
        return moves.stream().anyMatch(move -> Math.abs(move.at(values)) > ReplayedPlan.TOLERANCE);
    }

    /** Turns a model that is restricted to its equally good solutions into that of the choice, given one of them. It gains columns and rows. */
    public void minimiseMoves(double[] values) {
        int first = model.columnCount();
        double[] costs = new double[first];
        Columns columns = new Columns();
        Rows rows = new Rows();
        for (LinearExpression move : moves) {
            // The size of a move is the move in its present direction, and twice what it turns back. Every row then
            // holds as it is.
            double sign = move.at(values) < 0 ? -1 : 1;
            Map<Integer, Double> terms = new TreeMap<>();
            IntStream.range(0, move.size())
                    .forEach(term -> terms.merge(move.column(term), sign * move.coefficient(term), Double::sum));
            terms.forEach((column, coefficient) -> {
                rows.term(column, coefficient);
                costs[column] -= coefficient;
            });
            rows.term(first + columns.add(0, LpBuilder.INFINITY, -2), 1)
                    .between(-sign * move.constant(), LpBuilder.INFINITY);
        }
        model.setCosts(IntStream.range(0, first).toArray(), costs);
        model.addColumns(columns);
        model.addRows(rows);
    }
}
