package io.headrace.market.engine;

import io.headrace.api.lp.Rows;

/**
 * A linear function of the decision, which enters the second stage.
 *
 * @param target the row or the column whose bounds it sets
 */
public record LinkingFunction(int target, double constant, int[] variables, double[] weights) {
    /** Of one variable. */
    public static LinkingFunction of(int target, double constant, int variable, double weight) {
        return new LinkingFunction(target, constant, new int[] {variable}, new double[] {weight});
    }

    public double at(double[] decision) {
        double value = constant;
        for (int term = 0; term < variables.length; term++) {
            value += weights[term] * decision[variables[term]];
        }
        return value;
    }

    /** Adds its terms, times a factor, to the row being written. */
    public void write(Rows rows, double factor) {
        for (int term = 0; term < variables.length; term++) {
            rows.term(variables[term], factor * weights[term]);
        }
    }

    /** Adds its gradient, times a price, to the slopes over the decision. */
    void addTo(double[] slopes, double price) {
        for (int term = 0; term < variables.length; term++) {
            slopes[variables[term]] += price * weights[term];
        }
    }
}
