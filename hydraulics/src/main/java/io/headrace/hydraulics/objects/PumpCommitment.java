package io.headrace.hydraulics.objects;

import io.headrace.api.model.Pump;
import io.headrace.api.model.UnitState;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.Linearisation;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.List;
import java.util.stream.IntStream;

/** The starts and the least flow of a pump that has a cost for the one or a limit on the other. */
record PumpCommitment(PlanningProblem network, int index) {
    /** Else a pump could stay on at no flow, which the replay would count as a stop. */
    private static final double LEAST_RUNNING_FLOW = 1e-3;

    static List<PumpCommitment> of(PlanningProblem network) {
        return IntStream.range(0, network.watercourse().pumps().size())
                .mapToObj(index -> new PumpCommitment(network, index))
                .filter(each -> each.pump().needsCommitment())
                .toList();
    }

    private Pump pump() {
        return network.watercourse().pumps().get(index);
    }

    /** A program that is written around no plan is linear, and leaves both out. */
    void write(Formulation program) {
        LpBuilder lp = program.lp();
        Pump pump = pump();
        int way = network.ways().ofPump(index);
        Linearisation around = program.around();
        if (around == null) {
            return;
        }
        int[] running = new int[network.decisions().size()];
        for (int decision = 0; decision < running.length; decision++) {
            int node = network.decisions().firstNode(decision);
            int parent = network.tree().parentOf(node);
            // A binary's plant only tells which binaries belong together, and the reservoirs' come after the plants'.
            running[decision] = lp.binary(
                    around.flow(way, node) > ReplayedPlan.TOLERANCE,
                    network.plants() + network.reservoirs() + index,
                    decision);
            LinearExpression flow = program.water().flow(way, node);
            lp.constrain(
                    new LinearExpression().add(flow, 1).add(running[decision], -pump.maxFlow()),
                    -LpBuilder.INFINITY,
                    0);
            lp.constrain(
                    new LinearExpression()
                            .add(flow, 1)
                            .add(
                                    running[decision],
                                    -Math.min(pump.maxFlow(), Math.max(pump.minFlow(), LEAST_RUNNING_FLOW))),
                    0,
                    LpBuilder.INFINITY);
            if (pump.startCost() > 0 && (parent != ScenarioTree.NO_NODE || pump.initialState() == UnitState.STOPPED)) {
                int start = lp.column(0, 1);
                LinearExpression spare = LinearExpression.of(start).add(running[decision], -1);
                lp.constrain(
                        parent == ScenarioTree.NO_NODE
                                ? spare
                                : spare.add(running[network.decisions().of(parent)], 1),
                        0,
                        LpBuilder.INFINITY);
                network.decisions()
                        .nodes(decision)
                        .forEach(each -> lp.book(Account.STARTS, each, start, pump.startCost()));
            }
        }
    }

    void replay(ReplayLedger ledger) {
        double[] flows = ledger.plan().flows()[network.ways().ofPump(index)];
        for (int node = 0; node < flows.length; node++) {
            int parent = network.tree().parentOf(node);
            boolean stood = parent == ScenarioTree.NO_NODE
                    ? pump().initialState() == UnitState.STOPPED
                    : flows[parent] <= ReplayedPlan.TOLERANCE;
            if (flows[node] > ReplayedPlan.TOLERANCE) {
                ledger.book(Account.STARTS, node, stood ? pump().startCost() : 0);
                ledger.audit("pump", pump().name(), node)
                        .atLeast("min_flow", flows[node], pump().minFlow(), Dimension.FLOW);
            }
        }
    }
}
