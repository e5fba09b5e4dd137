package io.headrace.market.engine;

/**
 * What a decision earns.
 *
 * @param objective the mean of the totals
 * @param totals both stages' money on each path
 * @param measures the means of {@link Recourse#measure}
 */
public record EvaluatedDecision(double[] decision, double objective, double[] totals, double[] measures) {
    EvaluatedDecision withDecision(double[] equal) {
        return new EvaluatedDecision(equal, objective, totals, measures);
    }
}
