package io.headrace.hydraulics.program;

import io.headrace.api.model.TunnelGate;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TunnelSystems;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Pipe;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.HydraulicState;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Tunnels whose gate is decided, written around a plan. A gate that is not at its widest loses more head in the direction of the
 * flow. That direction is the plan's, since a loss of either sign would be a pump that costs nothing. Each path sets its own gates.
 */
final class TunnelGateRows {
    /** An open tunnel whose ends differ by fewer metres than this may turn round. */
    private static final double LEVEL = 1e-3;

    /** Money per metre throttled, or per shut gate, so that of equal plans the one with the open gate wins. */
    private static final double NEEDLESS = 1e-5;

    /** Metres by which a junction's pressure may lie outside the levels of its reservoirs. */
    private static final double SURGE = 20;

    private static final double ROUNDING = 1e-7;

    private final LpBuilder lp;
    private final PlanningProblem network;
    private final TunnelSystems basins;
    private final HydraulicState waters;
    private final Map<List<Integer>, ToDoubleFunction<double[]>> throttled = new HashMap<>();
    private final LinearExpression[][] openings;

    /**
     * A tunnel at one node.
     *
     * @param flow the column of its m3/s
     * @param drop the metres from its start to its end
     * @param sign 1 if the plan's water would run forwards, and else -1
     */
    record Passage(int tunnel, int node, int flow, LinearExpression drop, double presentDrop, int sign) {}

    TunnelGateRows(LpBuilder lp, HydraulicState waters) {
        this.lp = lp;
        this.waters = waters;
        network = lp.network();
        basins = network.basins();
        openings = new LinearExpression[basins.gated().size()][network.nodes()];
        for (int gate = 0; gate < openings.length; gate++) {
            double[] present = waters.plan().openings()[gate];
            TunnelSystems.GatedTunnel gated = basins.gated().get(gate);
            Arrays.setAll(openings[gate], node -> new LinearExpression()
                    .plus(
                            basins.isSet(gated.tunnel(), network.stepOf(node))
                                    ? present[node]
                                    : gated.given().at(network.stepOf(node))));
        }
    }

    /** Whether a tunnel's flow keeps its direction at a node. */
    boolean keepsDirection(int tunnel, int node, double presentDrop) {
        int gate = basins.gateOf(tunnel);
        return basins.isSet(tunnel, network.stepOf(node))
                && (Math.abs(presentDrop) > LEVEL
                        || waters.plan().openings()[gate][node]
                                < basins.gated().get(gate).gate().widest());
    }

    /** The metres that the tunnel and its gate lose. */
    LinearExpression loss(Passage passage) {
        int index = basins.gateOf(passage.tunnel);
        TunnelGate gate = basins.gated().get(index).gate();
        return gate.continuous() ? continuous(passage, index, gate) : inPositions(passage, index, gate);
    }

    private LinearExpression continuous(Passage passage, int index, TunnelGate gate) {
        double present = presentFlow(passage);
        LinearExpression loss = TunnelRows.tangent(basins.opened(passage.tunnel, gate.widest()), present, passage.flow);
        if (!keepsDirection(passage.tunnel, passage.node, passage.presentDrop)) {
            return loss;
        }
        int throttle = lp.column(0, LpBuilder.INFINITY);
        lp.penalise(throttle, NEEDLESS * network.tree().probabilityOf(passage.node));
        if (gate.narrowest() > 0) {
            lp.constrain(
                    new LinearExpression()
                            .add(
                                    TunnelRows.tangent(
                                            basins.opened(passage.tunnel, gate.narrowest()), present, passage.flow),
                                    passage.sign)
                            .add(passage.drop, -passage.sign),
                    0,
                    LpBuilder.INFINITY);
        }
        throttled.put(List.of(index, passage.node), values -> {
            double flow = Math.abs(values[passage.flow]);
            double drop = passage.sign * passage.drop.at(values);
            double opening = values[throttle] < ROUNDING
                    ? 1
                    : flow < ROUNDING
                            ? 0
                            : drop > 0 ? basins.opened(passage.tunnel, 1).lossAt(flow) / drop : 1;
            return Math.max(gate.narrowest(), Math.min(gate.widest(), opening));
        });
        return loss.add(throttle, passage.sign);
    }

    /** Each position has its own share of the flow and of the loss, which is 0 unless the gate stands there. */
    private LinearExpression inPositions(Passage passage, int index, TunnelGate gate) {
        double presentOpening = waters.plan().openings()[index][passage.node];
        double nearest = Collections.min(
                gate.openings(), Comparator.comparingDouble(opening -> Math.abs(opening - presentOpening)));
        double mostDrop = Math.abs(passage.presentDrop) + spread(passage.tunnel);
        LinearExpression loss = new LinearExpression();
        LinearExpression flows = LinearExpression.of(passage.flow);
        LinearExpression chosen = new LinearExpression();
        openings[index][passage.node] = new LinearExpression();
        for (double opening : gate.openings()) {
            int there = lp.binary(
                    opening == nearest,
                    network.plants() + network.ways().ofTunnel(passage.tunnel),
                    network.decisions().of(passage.node));
            lp.penalise(
                    there, NEEDLESS * (gate.widest() - opening) * network.tree().probabilityOf(passage.node));
            chosen.add(there, 1);
            openings[index][passage.node].add(there, opening);
            if (opening == 0) {
                loss.add(onlyIf(there, mostDrop, false), passage.sign);
            } else {
                Pipe pipe = basins.opened(passage.tunnel, opening);
                int own = onlyIf(
                        there,
                        pipe.flowAt(mostDrop),
                        !keepsDirection(passage.tunnel, passage.node, passage.presentDrop));
                double near = presentOpening > 0
                        ? presentFlow(passage)
                        : passage.sign * pipe.flowAt(Math.abs(passage.presentDrop));
                double resistance = TunnelRows.resistance(pipe, near);
                loss.add(own, passage.sign * resistance).add(there, pipe.lossAt(near) - resistance * near);
                flows.add(own, -passage.sign);
            }
        }
        lp.constrain(flows, 0, 0);
        lp.constrain(chosen, 1, 1);
        return loss;
    }

    /** A column up to an amount, and if asked as far below 0, that is 0 unless a binary is 1. */
    private int onlyIf(int binary, double most, boolean eitherSign) {
        int column = lp.column(eitherSign ? -LpBuilder.INFINITY : 0, LpBuilder.INFINITY);
        lp.constrain(LinearExpression.of(column).add(binary, -most), -LpBuilder.INFINITY, 0);
        if (eitherSign) {
            lp.constrain(LinearExpression.of(column).add(binary, most), 0, LpBuilder.INFINITY);
        }
        return column;
    }

    /** The metres by which a program could move the ends of a tunnel against each other. */
    private double spread(int tunnel) {
        Waterways ways = network.ways();
        List<Integer> ends = List.of(ways.from(ways.ofTunnel(tunnel)), ways.to(ways.ofTunnel(tunnel)));
        return (ends.stream().anyMatch(ways::isJunction) ? SURGE : 0)
                + basins.all().get(basins.of(ends.get(0))).points().stream()
                        .filter(ways::isReservoir)
                        .mapToDouble(lake -> basins.requiredLevels(lake).at(basins.ceiling(lake))
                                - basins.requiredLevels(lake).at(0))
                        .sum();
    }

    private double presentFlow(Passage passage) {
        return waters.plan().flows()[network.ways().ofTunnel(passage.tunnel)][passage.node];
    }

    /** Charges the moves into a node, once its tunnels are written. */
    void chargeMoves(int node) {
        int parent = network.tree().parentOf(node);
        for (int index = 0; index < openings.length; index++) {
            TunnelGate gate = basins.gated().get(index).gate();
            double cost = gate.adjustmentCost().at(network.stepOf(node));
            Double initial = gate.initialOpening();
            LinearExpression before = parent != ScenarioTree.NO_NODE
                    ? openings[index][parent]
                    : initial == null ? null : new LinearExpression().plus(initial);
            if (cost > 0 && before != null) {
                int move = lp.column(0, LpBuilder.INFINITY);
                lp.book(Account.GATE_MOVES, node, move, cost);
                for (int sign = -1; sign <= 1; sign += 2) {
                    lp.constrain(
                            LinearExpression.of(move)
                                    .add(openings[index][node], sign)
                                    .add(before, -sign),
                            0,
                            LpBuilder.INFINITY);
                }
            }
        }
    }

    /** A solution's openings, by gate and node. */
    double[][] openings(double[] values) {
        double[][] found = new double[openings.length][network.nodes()];
        for (int index = 0; index < found.length; index++) {
            for (int node = 0; node < network.nodes(); node++) {
                ToDoubleFunction<double[]> opening = throttled.get(List.of(index, node));
                found[index][node] = opening == null
                        ? HydroProgram.cleaned(openings[index][node].at(values))
                        : opening.applyAsDouble(values);
            }
        }
        return found;
    }
}
