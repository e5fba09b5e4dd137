package io.headrace.slp;

import io.headrace.api.model.Unit;
import io.headrace.api.model.UnitState;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.PlantModel;
import io.headrace.hydraulics.replay.Account;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A plant with units, free to start and stop them. It runs at a weighted mean of operating points, each exact at the
 * reference head with all losses. A unit's binary is the weight of the points in which it runs, so whole binaries
 * leave the points of one unit combination only, and the relaxation is the convex hull of the step.
 */
final class CommitmentModel implements PlantModel {
    private final LpBuilder lp;
    private final PlanningProblem network;
    private final HeadChanges headChanges;
    private final LinearisationPoint reference;
    private final int plant;
    private final List<Unit> units;
    private final IntFunction<List<double[]>> offers;
    private final boolean blending;
    private final LinearExpression[][] running;

    /**
     * Takes each decision's points, as m3/s through each unit.
     *
     * @param blending whether unit combinations may be mixed, with no binaries and no start costs
     */
    CommitmentModel(
            LpBuilder lp,
            HeadChanges headChanges,
            int plant,
            LinearisationPoint reference,
            IntFunction<List<double[]>> offers,
            boolean blending) {
        this.lp = lp;
        this.headChanges = headChanges;
        this.plant = plant;
        this.reference = reference;
        this.offers = offers;
        this.blending = blending;
        network = lp.network();
        units = network.plant(plant).units();
        running = new LinearExpression[network.decisions().size()][units.size()];
    }

    @Override
    public ProductionTerms write(int decision) {
        Powerhouse powerhouse = reference.powerhouse(plant, decision);
        List<Integer> nodes = network.decisions().nodes(decision);
        double[] present = reference.unitFlows(plant, decision);
        double[] heads = nodes.stream()
                .mapToDouble(node -> reference.grossHead(plant, node))
                .toArray();
        List<LinearExpression> power = nodes.stream()
                .map(node -> headEffect(powerhouse, node, present))
                .toList();
        List<LinearExpression> unitFlows =
                Stream.generate(LinearExpression::new).limit(present.length).toList();
        List<LinearExpression> unitWeights =
                Stream.generate(LinearExpression::new).limit(present.length).toList();
        List<double[]> offered = offers.apply(decision);
        List<double[]> points = offered.stream()
                .filter(point -> UnitLoadDispatch.total(point) > 0)
                .toList();
        LinearExpression flow = new LinearExpression();
        LinearExpression weights = new LinearExpression();
        List<Integer> columns = new ArrayList<>();
        for (double[] point : points) {
            int weight = lp.column(0, 1);
            columns.add(weight);
            weights.add(weight, 1);
            flow.add(weight, Math.max(0, powerhouse.throughput(point)));
            for (int member = 0; member < heads.length; member++) {
                power.get(member).add(weight, powerhouse.power(heads[member], point));
            }
            for (int unit = 0; unit < point.length; unit++) {
                unitFlows.get(unit).add(weight, point[unit]);
                unitWeights.get(unit).add(weight, point[unit] > 0 ? 1 : 0);
            }
        }
        lp.constrain(weights, points.size() < offered.size() ? 0 : 1, 1);
        if (!blending) {
            commit(decision, offered, unitWeights);
        }
        // The head's effect is left out of rules, since it would give a plant that stands a little power.
        return new ProductionTerms(lp.priced(flow, plant, decision), power, unitFlows, (node, response) -> {
            LinearExpression sum = new LinearExpression();
            double head = heads[nodes.indexOf(node)];
            IntStream.range(0, points.size())
                    .forEach(point -> sum.add(columns.get(point), response.at(powerhouse, head, points.get(point))));
            return sum;
        });
    }

    /** What a higher level adds, at the reference's flows. This is how a level's worth for later production enters. */
    private LinearExpression headEffect(Powerhouse powerhouse, int node, double[] present) {
        return headChanges.effect(node, reference.grossHead(plant, node), head -> powerhouse.power(head, present));
    }

    /** Units that run in the same points share a binary, and one that runs in all or none needs none. */
    private void commit(int decision, List<double[]> points, List<LinearExpression> unitWeights) {
        Map<List<Boolean>, LinearExpression> byPattern = new HashMap<>();
        IntStream.range(0, unitWeights.size()).forEach(unit -> {
            running[decision][unit] = byPattern.computeIfAbsent(
                    points.stream().map(point -> point[unit] > 0).toList(), pattern -> {
                        if (!pattern.contains(!pattern.get(0))) {
                            return new LinearExpression().plus(pattern.get(0) ? 1 : 0);
                        }
                        int choice = lp.binary(reference.unitFlows(plant, decision)[unit] > 0, plant, decision);
                        lp.constrain(unitWeights.get(unit).add(choice, -1), 0, 0);
                        return LinearExpression.of(choice);
                    });
        });
        chargeSwitches(decision, true);
        chargeSwitches(decision, false);
    }

    private void chargeSwitches(int decision, boolean starting) {
        int first = network.decisions().firstNode(decision);
        int parent = network.tree().parentOf(first);
        Map<List<LinearExpression>, Double> costs = new LinkedHashMap<>();
        for (int index = 0; index < units.size(); index++) {
            Unit unit = units.get(index);
            boolean ran =
                    starting ? unit.initialState() != UnitState.STOPPED : unit.initialState() == UnitState.RUNNING;
            LinearExpression before = parent == ScenarioTree.NO_NODE
                    ? new LinearExpression().plus(ran ? 1 : 0)
                    : running[network.decisions().of(parent)][index];
            // A switch is a rise from the first to the second.
            List<LinearExpression> change =
                    starting ? List.of(before, running[decision][index]) : List.of(running[decision][index], before);
            double cost = starting
                    ? unit.startCostAt(network.stepOf(first))
                    : unit.duty().stopCost().at(network.stepOf(first));
            if (cost > 0 && !change.get(0).is(1) && !change.get(1).is(0)) {
                costs.merge(change, cost, Double::sum);
            }
        }
        costs.forEach((change, cost) -> {
            int switched = lp.column(0, 1);
            lp.constrain(
                    LinearExpression.of(switched).add(change.get(0), 1).add(change.get(1), -1),
                    0,
                    Double.POSITIVE_INFINITY);
            network.decisions()
                    .nodes(decision)
                    .forEach(node -> lp.book(starting ? Account.STARTS : Account.STOPS, node, switched, cost));
        });
    }
}
