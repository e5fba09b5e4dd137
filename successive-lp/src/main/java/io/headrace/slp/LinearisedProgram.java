package io.headrace.slp;

import io.headrace.hydraulics.program.HydroProgram;
import java.util.Map;
import java.util.TreeMap;

/**
 * A program with the plan that it is written around.
 *
 * @param commitments the models of the plants whose units start and stop freely in it, by plant
 * @param limitRows those of the units whose commitment is fixed
 * @param presolved whether it starts from the solver's presolve, and not from the usual basis
 */
record LinearisedProgram(
        HydroProgram program,
        LinearisationPoint reference,
        Map<Integer, CommitmentModel> commitments,
        UnitLimitRows limitRows,
        boolean presolved) {
    /** The prices that each plant with free units meets in a solution, by plant. */
    Map<Integer, PlantPrices> prices(Relaxation relaxation) {
        double[] weights = program.moneyWeights(relaxation.duals());
        Map<Integer, PlantPrices> prices = new TreeMap<>();
        commitments.forEach(
                (plant, model) -> prices.put(plant, new PlantPrices(program, plant, model, relaxation, weights)));
        return prices;
    }
}
