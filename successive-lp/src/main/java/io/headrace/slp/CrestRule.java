package io.headrace.slp;

import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Lets a reservoir spill only in steps that it ends full. That takes a binary for each node, and most plans keep the rule
 * unasked, so a reservoir gets them only once a plan has broken it.
 */
final class CrestRule {
    private final PlanningProblem network;
    private final Waterways ways;
    private final BitSet enforced = new BitSet();

    CrestRule(PlanningProblem network) {
        this.network = network;
        ways = network.ways();
    }

    /** Enforces the rule from now on where a plan breaks it, and says whether there was such a place. */
    boolean learnFrom(ReplayedPlan outcome) {
        int before = enforced.cardinality();
        bound().filter(reservoir -> IntStream.range(0, network.nodes())
                        .anyMatch(node -> outcome.waters().spillBelowCrest(reservoir, node) > 0))
                .forEach(enforced::set);
        return enforced.cardinality() > before;
    }

    HydroProgram whereBroken(HydroProgram program, LinearisationPoint reference) {
        return write(enforced.stream(), program, reference);
    }

    HydroProgram everywhere(HydroProgram program, LinearisationPoint reference) {
        return write(bound(), program, reference);
    }

    private IntStream bound() {
        return IntStream.range(0, network.reservoirs())
                .filter(reservoir -> network.reservoir(reservoir).spillsOnlyWhenFull());
    }

    private HydroProgram write(IntStream reservoirs, HydroProgram program, LinearisationPoint reference) {
        LpBuilder lp = program.lp();
        reservoirs.forEach(reservoir -> {
            int way = ways.ofSpill(reservoir);
            double full = network.reservoir(reservoir).maxVolume();
            double most = mostArriving(reservoir);
            for (int node = 0; node < network.nodes(); node++) {
                boolean present = reference.plan().flows()[way][node] > ReplayedPlan.TOLERANCE
                        || reference.volumes()[reservoir][node] >= full - ReplayedPlan.TOLERANCE;
                int spilling = lp.binary(
                        present,
                        network.plants() + reservoir,
                        network.decisions().of(node));
                lp.constrain(
                        new LinearExpression().add(program.flow(way, node), 1).add(spilling, -most),
                        Double.NEGATIVE_INFINITY,
                        0);
                lp.constrain(
                        program.volumes().after(reservoir, node).add(spilling, -full), 0, Double.POSITIVE_INFINITY);
            }
        });
        return program;
    }

    /** The most m3/s that can reach a point, which is all that a full reservoir can spill. */
    private double mostArriving(int point) {
        return mostLocal(point)
                + IntStream.range(0, ways.size())
                        .filter(way -> ways.to(way) == point)
                        .mapToDouble(this::mostFlow)
                        .sum();
    }

    /** With what was released before the start. */
    private double mostLocal(int point) {
        return IntStream.range(0, network.nodes())
                .mapToDouble(node -> Math.max(0, network.inflow(point, node))
                        + ways.netFlow(point, node, (way, source, share) -> {}))
                .max()
                .orElse(0);
    }

    private double mostFlow(int way) {
        int from = ways.from(way);
        if (way < network.plants()) {
            return network.plant(way).generation().maxDischarge();
        }
        if (way < ways.ofGate(0)) {
            return network.watercourse().pumps().get(way - ways.ofPump(0)).maxFlow();
        }
        if (network.isByUnits(way) || ways.isTunnel(way) || ways.isJunction(from)) {
            // Such water can go round, so there is no following it upstream.
            return IntStream.range(0, ways.points())
                    .mapToDouble(point -> mostLocal(point) + emptying(point))
                    .sum();
        }
        boolean atCrest = ways.isReservoir(from)
                && way == ways.ofSpill(from)
                && network.reservoir(from).spillsOnlyWhenFull();
        return mostArriving(from) + (atCrest ? 0 : emptying(from));
    }

    /** The m3/s that would empty a point in the shortest step. */
    private double emptying(int point) {
        return !ways.isReservoir(point)
                ? 0
                : Math.max(
                                network.reservoir(point).maxVolume(),
                                network.reservoir(point).startVolume())
                        / IntStream.range(0, network.time().steps())
                                .mapToDouble(network.time()::volumePerFlow)
                                .min()
                                .orElseThrow();
    }
}
