package io.headrace.slp;

import io.headrace.hydraulics.dispatch.UnitCombinations;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/** The best plan of one small plant, by trying every commitment on the replay. It uses no program and no price. */
final class BruteForce {
    private static final int POLISHED = 8;

    private final PlanningProblem network;
    private final int units;
    private final double least;
    private final double most;

    BruteForce(PlanningProblem network, double least, double most) {
        this.network = network;
        this.least = least;
        this.most = most;
        units = network.plant(0).units().size();
    }

    double best() {
        int places = units * network.nodes();
        Map<BitSet, double[]> byCommitment = new HashMap<>();
        Map<BitSet, Double> values = new HashMap<>();
        for (int code = 0; code < Math.pow(3, places); code++) {
            double[] flows = new double[places];
            for (int place = 0, rest = code; place < places; place++, rest /= 3) {
                flows[place] = rest % 3 == 0 ? 0 : rest % 3 == 1 ? least : most;
            }
            BitSet commitment = UnitCombinations.runningIn(flows);
            double value = value(flows);
            if (value > values.getOrDefault(commitment, Double.NEGATIVE_INFINITY)) {
                values.put(commitment, value);
                byCommitment.put(commitment, flows);
            }
        }
        return values.keySet().stream()
                .sorted(Comparator.comparingDouble(commitment -> -values.get(commitment)))
                .limit(POLISHED)
                .mapToDouble(commitment -> polished(byCommitment.get(commitment)))
                .max()
                .orElseThrow();
    }

    private double polished(double[] flows) {
        double best = value(flows);
        for (double move = (most - least) / 2; move > 1e-3; ) {
            double before = best;
            for (int trial = 0; trial < 2 * flows.length; trial++) {
                double present = flows[trial / 2];
                if (present > 0) {
                    flows[trial / 2] = Math.max(least, Math.min(most, present + (trial % 2 == 0 ? move : -move)));
                    double value = value(flows);
                    flows[trial / 2] = value > best ? flows[trial / 2] : present;
                    best = Math.max(best, value);
                }
            }
            move /= best > before ? 1 : 2;
        }
        return best;
    }

    private double value(double[] flows) {
        Plan plan = Plan.idle(network);
        for (int place = 0; place < flows.length; place++) {
            plan.unitFlows()[0][place / units][place % units] = flows[place];
            plan.flows()[0][place / units] += flows[place];
        }
        ReplayedPlan outcome = Replay.of(network, plan);
        return outcome.isFeasible() ? outcome.objective() : Double.NEGATIVE_INFINITY;
    }
}
