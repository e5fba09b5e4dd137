package io.headrace.hydraulics.successive;

import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.UnitLimit;
import io.headrace.hydraulics.program.Draft;
import io.headrace.hydraulics.program.PlantModel;
import io.headrace.hydraulics.program.Sum;
import io.headrace.hydraulics.program.Volumes;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A plant with units, free to start and stop them. It runs at a weighted mean of operating points, each exact at the
 * reference head with all losses. A unit's binary is the weight of the points in which it runs, so whole binaries
 * leave the points of one line-up only, and the relaxation is the convex hull of the step.
 */
final class CommitmentModel implements PlantModel {
    private final Draft draft;
    private final Network network;
    private final Volumes volumes;
    private final Reference reference;
    private final int plant;
    private final Powerhouse powerhouse;
    private final int[][] running;

    CommitmentModel(Draft draft, Volumes volumes, int plant, Reference reference) {
        this.draft = draft;
        this.volumes = volumes;
        this.plant = plant;
        this.reference = reference;
        network = draft.network();
        powerhouse = network.powerhouse(plant).orElseThrow();
        running = new int[network.decisions().size()][powerhouse.size()];
    }

    @Override
    public Terms write(int decision) {
        List<Integer> nodes = network.decisions().nodes(decision);
        double[] present = reference.unitFlows(plant, decision);
        double[] heads = nodes.stream()
                .mapToDouble(node -> reference.grossHead(plant, node))
                .toArray();
        List<Sum> power = nodes.stream().map(node -> headEffect(node, present)).toList();
        List<Sum> unitFlows = Stream.generate(Sum::new).limit(present.length).toList();
        List<Sum> unitWeights = Stream.generate(Sum::new).limit(present.length).toList();
        int discharge = draft.column(0, Double.POSITIVE_INFINITY);
        Sum flow = new Sum().add(discharge, -1);
        Sum weights = new Sum();
        for (double[] point : points(heads, present)) {
            int weight = draft.column(0, 1);
            weights.add(weight, 1);
            flow.add(weight, Loading.total(point));
            for (int member = 0; member < heads.length; member++) {
                power.get(member).add(weight, powerhouse.power(heads[member], point));
            }
            for (int unit = 0; unit < point.length; unit++) {
                unitFlows.get(unit).add(weight, point[unit]);
                unitWeights.get(unit).add(weight, point[unit] > 0 ? 1 : 0);
            }
        }
        draft.constrain(flow, 0, 0);
        draft.constrain(weights, 0, 1);
        for (int unit = 0; unit < present.length; unit++) {
            running[decision][unit] = draft.choice(present[unit] > 0);
            draft.constrain(unitWeights.get(unit).add(running[decision][unit], -1), 0, 0);
            chargeStart(decision, unit);
        }
        return new Terms(Sum.of(discharge), power, unitFlows);
    }

    /** What a higher level adds, at the reference's flows. This is how a level's worth for later production enters. */
    private Sum headEffect(int node, double[] present) {
        return new Sum()
                .add(
                        reference.headChange(plant, node, volumes),
                        Reference.perMetre(reference.grossHead(plant, node), head -> powerhouse.power(head, present)));
    }

    private List<double[]> points(double[] heads, double[] present) {
        DoubleSummaryStatistics range = Arrays.stream(heads).summaryStatistics();
        Loading loading = new Loading(powerhouse, range.getMin(), range.getMax());
        BitSet lineup = Lineups.runningIn(present);
        List<double[]> points = new ArrayList<>();
        Lineups.offered(powerhouse, range.getAverage(), lineup).forEach(set -> points.addAll(loading.path(set)));
        // With the present point on offer, a feasible reference stays a solution.
        if (!lineup.isEmpty()) {
            (keepsLimits(heads, present) ? Optional.of(present) : loading.fitted(present)).ifPresent(points::add);
        }
        return points;
    }

    private boolean keepsLimits(double[] heads, double[] flows) {
        return Lineups.runningIn(flows).stream()
                .allMatch(unit -> Arrays.stream(heads).allMatch(head -> UnitLimit.ALL.stream()
                        .allMatch(limit -> powerhouse.margin(limit, unit, head, flows) >= -Outcome.TOLERANCE)));
    }

    private void chargeStart(int decision, int index) {
        Unit unit = powerhouse.turbine(index).unit();
        int parent = network.tree().parentOf(network.decisions().firstNode(decision));
        if (unit.startCost() == 0 || (parent == ScenarioTree.NO_NODE && unit.initialState() != UnitState.STOPPED)) {
            return;
        }
        int start = draft.column(0, 1);
        Sum unpaid = Sum.of(running[decision][index]).add(start, -1);
        if (parent != ScenarioTree.NO_NODE) {
            unpaid.add(running[network.decisions().of(parent)][index], -1);
        }
        draft.constrain(unpaid, Double.NEGATIVE_INFINITY, 0);
        network.decisions().nodes(decision).forEach(node -> draft.book(Account.STARTS, node, start, unit.startCost()));
    }
}
