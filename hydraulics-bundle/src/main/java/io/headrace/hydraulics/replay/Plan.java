package io.headrace.hydraulics.replay;

import io.headrace.hydraulics.network.Network;

/**
 * Everything that is decided. Volumes, powers and trade follow from it.
 *
 * @param flows m3/s by waterway and node
 * @param unitFlows m3/s by plant, node and unit
 * @param thermal MW by thermal unit and node
 * @param transfers MW by line and node
 */
public record Plan(double[][] flows, double[][][] unitFlows, double[][] thermal, double[][] transfers) {
    /** Nothing flows and nothing runs. */
    public static Plan idle(Network network) {
        return new Plan(
                new double[network.ways().size()][network.nodes()],
                network.watercourse().plants().stream()
                        .map(plant -> new double[network.nodes()][plant.units().size()])
                        .toArray(double[][][]::new),
                new double[network.watercourse().thermalUnits().size()][network.nodes()],
                new double[network.watercourse().lines().size()][network.nodes()]);
    }
}
