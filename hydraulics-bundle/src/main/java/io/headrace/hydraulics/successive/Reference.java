package io.headrace.hydraulics.successive;

import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.program.Sum;
import io.headrace.hydraulics.program.Volumes;
import io.headrace.hydraulics.replay.Outcome;
import io.headrace.hydraulics.replay.Plan;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The flows and volumes that a program is written around.
 *
 * @param volumes Mm3 by reservoir and node
 */
record Reference(Network network, Plan plan, double[][] volumes) {
    /** The stretch of a reservoir over which the slope of its level is taken, as a share of its size. */
    private static final double SLOPE_SHARE = 1e-5;

    /** Before there is any plan: nothing runs, and the levels stay as they start. */
    static Reference atRest(Network network) {
        double[][] volumes = new double[network.reservoirs()][network.nodes()];
        IntStream.range(0, volumes.length)
                .forEach(reservoir -> Arrays.fill(
                        volumes[reservoir], network.reservoir(reservoir).startVolume()));
        return new Reference(network, Plan.idle(network), volumes);
    }

    static Reference of(Outcome outcome) {
        return new Reference(outcome.network(), outcome.plan(), outcome.volumes());
    }

    double discharge(int plant, int decision) {
        return plan.flows()[network.ways().ofPlant(plant)][network.decisions().firstNode(decision)];
    }

    double[] unitFlows(int plant, int decision) {
        return plan.unitFlows()[plant][network.decisions().firstNode(decision)];
    }

    /** Whether a plant discharges, or could without moving its reservoir above the release threshold first. */
    boolean mayDischarge(int plant, int decision) {
        int reservoir = network.ways().from(network.ways().ofPlant(plant));
        return discharge(plant, decision) > 1e-6
                || network.decisions().nodes(decision).stream()
                        .allMatch(node -> volumes[reservoir][node]
                                >= network.plant(plant).releaseThreshold().at(network.stepOf(node)));
    }

    double grossHead(int plant, int node) {
        return network.grossHead(plant, node, volumes);
    }

    /** A plant's gross heads at the nodes of a decision. */
    DoubleSummaryStatistics heads(int plant, int decision) {
        return network.decisions().nodes(decision).stream()
                .mapToDouble(node -> grossHead(plant, node))
                .summaryStatistics();
    }

    Loading loading(int plant, int decision) {
        DoubleSummaryStatistics heads = heads(plant, decision);
        return new Loading(network.powerhouse(plant).orElseThrow(), heads.getMin(), heads.getMax());
    }

    /** The flows imposed on a plant's units, as nearly as their limits allow at these heads. */
    Optional<double[]> imposedFlows(int plant, int decision) {
        int step = network.stepOf(network.decisions().firstNode(decision));
        if (step >= network.imposed().steps()) {
            return Optional.empty();
        }
        return Optional.of(loading(plant, decision).nearest(network.imposed().unitFlows()[plant][step]));
    }

    /** The metres by which a program's volumes raise a plant's gross head above this one's, to first order. */
    Sum headChange(int plant, int node, Volumes columns) {
        Powerhouse powerhouse = network.powerhouse(plant).orElseThrow();
        int above = network.ways().from(network.ways().ofPlant(plant));
        int below = network.ways().to(network.ways().ofPlant(plant));
        double upper = network.volumeBefore(above, node, volumes);
        double lower = below == Waterways.SEA ? 0 : network.volumeBefore(below, node, volumes);
        Sum change = new Sum()
                .add(
                        columns.before(above, node).plus(-upper),
                        slope(above, upper, volume -> powerhouse.grossHead(volume, lower)));
        if (below != Waterways.SEA) {
            change.add(
                    columns.before(below, node).plus(-lower),
                    slope(below, lower, volume -> powerhouse.grossHead(upper, volume)));
        }
        return change;
    }

    private double slope(int reservoir, double volume, DoubleUnaryOperator head) {
        double size = network.reservoir(reservoir).maxVolume();
        double low = Math.max(0, volume - SLOPE_SHARE * size);
        double high = Math.min(size, volume + SLOPE_SHARE * size);
        return high > low ? (head.applyAsDouble(high) - head.applyAsDouble(low)) / (high - low) : 0;
    }

    /** How something changes per metre of gross head. */
    static double perMetre(double head, DoubleUnaryOperator quantity) {
        double half = 1e-4;
        return (quantity.applyAsDouble(head + half) - quantity.applyAsDouble(head - half)) / (2 * half);
    }
}
