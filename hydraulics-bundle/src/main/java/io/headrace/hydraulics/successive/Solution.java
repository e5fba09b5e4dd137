package io.headrace.hydraulics.successive;

import io.headrace.hydraulics.program.HydroProgram;

/**
 * A solved program. Its choices are whole, and its duals are those of the LP with the choices fixed.
 *
 * @param bound the most that the program's objective can be
 * @param proved whether the objective is within the wanted gap of that bound
 */
record Solution(HydroProgram program, double[] values, double[] duals, double objective, double bound, boolean proved) {
    double turnover() {
        return program.turnover(values);
    }

    Solution unproved() {
        return new Solution(program, values, duals, objective, bound, false);
    }
}
