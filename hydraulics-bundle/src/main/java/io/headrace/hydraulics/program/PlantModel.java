package io.headrace.hydraulics.program;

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
     */
    record Terms(Sum discharge, List<Sum> power, List<Sum> unitFlows) {}

    /** Chooses the model of each plant. */
    @FunctionalInterface
    interface Factory {
        PlantModel create(Draft draft, Volumes volumes, int plant);
    }
}
