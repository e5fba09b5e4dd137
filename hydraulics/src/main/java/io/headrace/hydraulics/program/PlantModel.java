package io.headrace.hydraulics.program;

import io.headrace.hydraulics.physics.Powerhouse;
import java.util.List;

/** A way to write one plant's production into a program. */
@FunctionalInterface
public interface PlantModel {
    /** Writes one decision. It is called for each in order, so a parent's comes before its children's. */
    ProductionTerms write(int decision);

    /**
     * What a plant does in a decision.
     *
     * @param discharge m3/s
     * @param power MW at each of the decision's nodes, in their order
     * @param unitFlows m3/s through each unit
     * @param unitExpressions reads anything else off its units
     */
    record ProductionTerms(
            LinearExpression discharge,
            List<LinearExpression> power,
            List<LinearExpression> unitFlows,
            UnitExpressions unitExpressions) {
        /** For a plant without units. */
        public ProductionTerms(
                LinearExpression discharge, List<LinearExpression> power, List<LinearExpression> unitFlows) {
            this(discharge, power, unitFlows, (node, response) -> new LinearExpression());
        }
    }

    /** A quantity that follows from the units' flows at a gross head. */
    @FunctionalInterface
    interface UnitQuantity {
        double at(Powerhouse powerhouse, double grossHead, double[] flows);
    }

    /** States a {@link UnitQuantity} at one of the decision's nodes in the program's columns. */
    @FunctionalInterface
    interface UnitExpressions {
        LinearExpression read(int node, UnitQuantity response);

        /** 1 while a unit runs, and 0 while it stands. */
        default LinearExpression running(int unit, int node) {
            return read(node, (powerhouse, head, flows) -> flows[unit] > 0 ? 1 : 0);
        }
    }

    /** Chooses the model of each plant. */
    @FunctionalInterface
    interface Factory {
        PlantModel create(LpBuilder lp, VolumeColumns volumes, int plant);
    }
}
