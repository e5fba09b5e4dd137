package io.headrace.hydraulics.program;

import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import java.util.Arrays;

/** What a solved program gains by the water that one more m3/s through a waterway takes from one place and brings to another. */
final class FlowValues {
    private final HydroProgram program;
    private final PlanningProblem network;
    private final Waterways ways;
    private final double[] reducedCosts;

    /** The gain per m3/s of inflow, by point and node. */
    private final double[][] ofInflow;

    private FlowValues(HydroProgram program, double[] duals, double[] reducedCosts) {
        this.program = program;
        this.reducedCosts = reducedCosts;
        network = program.lp().network();
        ways = network.ways();
        ofInflow = new double[ways.points()][network.nodes()];
        for (int each = 0; each < ways.pointOfRiver(0); each++) {
            int point = each;
            Arrays.setAll(
                    ofInflow[point],
                    node -> (ways.isReservoir(point) ? 1 : -1)
                            * duals[program.waterBalance().row(point, node)]);
        }
    }

    /** By waterway and node. */
    static double[][] of(HydroProgram program, double[] duals, double[] reducedCosts) {
        return new FlowValues(program, duals, reducedCosts).throughRivers();
    }

    /**
     * A river's own dual holds the price of its least and largest flows, which would hide what a forced release costs. So its water
     * gets the worth of where it leads, one reach further upstream in each round.
     */
    private double[][] throughRivers() {
        double[][] values = byWay();
        for (int round = ways.pointOfRiver(0); round < ways.points(); round++) {
            for (int river = ways.pointOfRiver(0); river < ways.points(); river++) {
                for (int node = 0; node < network.nodes(); node++) {
                    ofInflow[river][node] += values[ways.ofSpill(river)][node];
                }
            }
            values = byWay();
        }
        return values;
    }

    private double[][] byWay() {
        double[][] values = new double[ways.size()][network.nodes()];
        for (int node = 0; node < network.nodes(); node++) {
            for (int point = 0; point < ways.points(); point++) {
                double gain = ofInflow[point][node];
                ways.netFlow(point, node, (way, source, share) -> values[way][source] += share * gain);
                if (ways.isReservoir(point) && network.isLeaf(node)) {
                    // Water under way at the end is worth what stored water is, without that water's limits.
                    double ofVolume = gain / network.volumePerFlow(node)
                            + reducedCosts[program.volumes().after(point, node).column(0)];
                    ways.inTransit(point, node, (way, source, volume) -> values[way][source] += volume * ofVolume);
                }
            }
        }
        return values;
    }
}
