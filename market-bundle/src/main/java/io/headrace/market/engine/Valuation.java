package io.headrace.market.engine;

/**
 * What a decision earns.
 *
 * @param objective the mean of the totals
 * @param totals both stages' money on each path
 * @param measures the means of {@link Recourse#measure}
 */
public record Valuation(double[] decision, double objective, double[] totals, double[] measures) {
    Valuation withDecision(double[] equal) {
        return new Valuation(equal, objective, totals, measures);
    }
}
