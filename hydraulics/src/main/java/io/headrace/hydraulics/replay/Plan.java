package io.headrace.hydraulics.replay;

import io.headrace.api.model.Series;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Everything that is decided. Volumes, powers and trade follow from it.
 *
 * @param flows m3/s by waterway and node
 * @param unitFlows m3/s by plant, node and unit
 * @param thermal MW by thermal unit and node
 * @param transfers MW by line and node
 * @param trades MW sold, or if negative bought, by contract and node
 * @param openings by tunnel gate and node
 */
public record Plan(
        double[][] flows,
        double[][][] unitFlows,
        double[][] thermal,
        double[][] transfers,
        double[][] trades,
        double[][] openings)
        implements Serializable {
    /** Nothing flows and nothing runs, and the gates in tunnels have their given openings. */
    public static Plan idle(PlanningProblem network) {
        return new Plan(
                new double[network.ways().size()][network.nodes()],
                network.watercourse().plants().stream()
                        .map(plant -> new double[network.nodes()][plant.units().size()])
                        .toArray(double[][][]::new),
                new double[network.watercourse().thermalUnits().size()][network.nodes()],
                new double[network.watercourse().lines().size()][network.nodes()],
                new double[network.watercourse().contracts().size()][network.nodes()],
                network.basins().gated().stream()
                        .map(gated -> Series.generate(
                                        network.nodes(), node -> gated.given().at(network.stepOf(node)))
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** The same decisions, apart from the water's. */
    public Plan withFlows(double[][] byWay, double[][][] byUnit) {
        return new Plan(byWay, byUnit, thermal, transfers, trades, openings);
    }

    /** Takes the units' flows, and what to make of each other row of values by node. */
    public Plan mapped(double[][][] byUnit, UnaryOperator<double[]> change) {
        UnaryOperator<double[][]> rows =
                table -> Arrays.stream(table).map(change).toArray(double[][]::new);
        return new Plan(
                rows.apply(flows),
                byUnit,
                rows.apply(thermal),
                rows.apply(transfers),
                rows.apply(trades),
                rows.apply(openings));
    }

    /** The first steps of one of the tree's paths, as a plan with a node per step. */
    public Plan along(ScenarioTree tree, int path, int steps) {
        int[] nodes =
                IntStream.range(0, steps).map(step -> tree.nodeOf(path, step)).toArray();
        return mapped(
                Arrays.stream(unitFlows)
                        .map(byNode -> Arrays.stream(nodes)
                                .mapToObj(node -> byNode[node])
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new),
                byNode -> Arrays.stream(nodes).mapToDouble(node -> byNode[node]).toArray());
    }

    /** For one step whose nodes are shares of its time, the plan that has the mean flows at every node. */
    public Plan meanOver(ScenarioTree shares) {
        UnaryOperator<double[]> mean = byNode -> {
            double[] same = new double[byNode.length];
            Arrays.fill(
                    same,
                    IntStream.range(0, byNode.length)
                            .mapToDouble(node -> shares.probabilityOf(node) * byNode[node])
                            .sum());
            return same;
        };
        return mapped(
                Arrays.stream(unitFlows)
                        .map(byNode -> {
                            double[] units = new double[byNode[0].length];
                            Arrays.setAll(units, unit -> IntStream.range(0, byNode.length)
                                    .mapToDouble(node -> shares.probabilityOf(node) * byNode[node][unit])
                                    .sum());
                            return Collections.nCopies(byNode.length, units).toArray(double[][]::new);
                        })
                        .toArray(double[][][]::new),
                mean);
    }

    /** The value of one of the waterways' sums at these flows. */
    public double sum(ToDoubleFunction<Waterways.FlowTerms> formula) {
        double[] total = {0};
        double constant = formula.applyAsDouble((way, node, coefficient) -> total[0] += coefficient * flows[way][node]);
        return constant + total[0];
    }
}
