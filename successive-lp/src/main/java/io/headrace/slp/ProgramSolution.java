package io.headrace.slp;

import io.headrace.hydraulics.program.HydroProgram;
import java.util.Map;

/**
 * A solved program. Its choices are whole, and its duals are those of the LP with the choices fixed.
 *
 * @param relaxation the optimum from before the choices were fixed
 * @param bound the most that the program's objective can be
 * @param proved whether the objective is within the wanted gap of that bound
 */
record ProgramSolution(
        LinearisedProgram written,
        double[] values,
        double[] duals,
        double[] reducedCosts,
        Relaxation relaxation,
        double objective,
        double bound,
        boolean proved) {
    HydroProgram program() {
        return written.program();
    }

    PlanPrices planPrices() {
        return new PlanPrices(program().waterValues(duals), program().marginalValues(values, duals, reducedCosts));
    }

    double turnover() {
        return program().turnover(values);
    }

    /** Other values that are about as good. */
    ProgramSolution with(double[] others) {
        return new ProgramSolution(written, others, duals, reducedCosts, relaxation, objective, bound, proved);
    }

    ProgramSolution unproved() {
        return new ProgramSolution(written, values, duals, reducedCosts, relaxation, objective, bound, false);
    }

    /** The prices that each plant with units meets in a commitment program, by plant. */
    Map<Integer, PlantPrices> prices() {
        return written.prices(relaxation);
    }
}
