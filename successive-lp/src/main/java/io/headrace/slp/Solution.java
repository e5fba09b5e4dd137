package io.headrace.slp;

import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.program.HydroProgram;
import java.util.Arrays;

/**
 * A solved program. Its choices are whole, and its duals are those of the LP with the choices fixed.
 *
 * @param freeDuals the duals from before the choices were fixed
 * @param bound the most that the program's objective can be
 * @param proved whether the objective is within the wanted gap of that bound
 */
record Solution(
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
    Solution with(double[] others) {
        return new Solution(program, others, duals, freeDuals, objective, bound, proved);
    }

    Solution unproved() {
        return new Solution(program, values, duals, freeDuals, objective, bound, false);
    }

    /** The prices that a plant with units meets in a commitment program. */
    Shortlist.Prices pricesFor(int plant) {
        Network network = program.draft().network();
        int area = network.watercourse().areaIndex(network.plant(plant).area());
        double[] weights = program.moneyWeights(freeDuals);
        int decisions = network.decisions().size();
        Shortlist.Prices prices =
                new Shortlist.Prices(new double[decisions], new double[decisions], new double[decisions]);
        Arrays.setAll(prices.water(), decision -> program.draft().waterPrice(plant, decision, freeDuals));
        for (int node = 0; node < network.nodes(); node++) {
            prices.power()[network.decisions().of(node)] += program.powerPrice(area, node, freeDuals);
            prices.money()[network.decisions().of(node)] += weights[node];
        }
        return prices;
    }
}
