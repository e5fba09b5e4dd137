package io.headrace.hydraulics.program;

import io.headrace.hydraulics.physics.Powerhouse;
import java.util.List;

/** A way to write one plant's production into a program. */
@FunctionalInterface
public interface PlantModel {
    /** Writes one decision. It is called for each in order, so a parent's comes before its children's. */
    Terms write(int decision);

    /**
     * What a plant does in a decision.
     *
     * @param discharge m3/s
     * @param power MW at each of the decision's nodes, in their order
     * @param unitFlows m3/s through each unit
     * @param gauge reads anything else off its units
     */
    record Terms(Sum discharge, List<Sum> power, List<Sum> unitFlows, Gauge gauge) {
        /** For a plant without units. */
        public Terms(Sum discharge, List<Sum> power, List<Sum> unitFlows) {
            this(discharge, power, unitFlows, (node, response) -> new Sum());
        }
    }

    /** A quantity that follows from the units' flows at a gross head, and is 0 while all stand. */
    @FunctionalInterface
    interface Response {
        double at(Powerhouse powerhouse, double grossHead, double[] flows);
    }

    /** States a {@link Response} at one of the decision's nodes in the program's columns. */
    @FunctionalInterface
    interface Gauge {
        Sum read(int node, Response response);
    }

    /** Chooses the model of each plant. */
    @FunctionalInterface
    interface Factory {
        PlantModel create(Draft draft, Volumes volumes, int plant);
    }
}
