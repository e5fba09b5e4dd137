package io.headrace.slp;

import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.HydroProgram;
import java.util.Arrays;

/**
 * A solved program. Its choices are whole, and its duals are those of the LP with the choices fixed.
 *
 * @param freeDuals the duals from before the choices were fixed
 * @param bound the most that the program's objective can be
 * @param proved whether the objective is within the wanted gap of that bound
 */
record ProgramSolution(
        HydroProgram program,
        double[] values,
        double[] duals,
        double[] freeDuals,
        double objective,
        double bound,
        boolean proved) {
    double turnover() {
        return program.turnover(values);
    }

    /** Other values that are as good. */
    ProgramSolution with(double[] others) {
        return new ProgramSolution(program, others, duals, freeDuals, objective, bound, proved);
    }

    ProgramSolution unproved() {
        return new ProgramSolution(program, values, duals, freeDuals, objective, bound, false);
    }

    /** The prices that a plant with units meets in a commitment program. */
    CommitmentShortlist.ShadowPrices pricesFor(int plant) {
        PlanningProblem network = program.lp().network();
        int area = network.watercourse().areaIndex(network.plant(plant).area());
        double[] weights = program.moneyWeights(freeDuals);
        int decisions = network.decisions().size();
        CommitmentShortlist.ShadowPrices prices = new CommitmentShortlist.ShadowPrices(
                new double[decisions], new double[decisions], new double[decisions]);
        Arrays.setAll(prices.water(), decision -> program.lp().waterPrice(plant, decision, freeDuals));
        for (int node = 0; node < network.nodes(); node++) {
            prices.power()[network.decisions().of(node)] += program.powerPrice(area, node, freeDuals);
            prices.money()[network.decisions().of(node)] += weights[node];
        }
        return prices;
    }
}
