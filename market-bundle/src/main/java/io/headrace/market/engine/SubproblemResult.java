package io.headrace.market.engine;

import java.io.Serializable;

/**
 * What one path answers to a decision.
 *
 * @param value the second stage's optimum; where it has none, minus how far the decision is from allowing one
 * @param slopes of that value, over the decision
 * @param measures those of {@link Recourse#measure}, or none without an optimum
 */
public record SubproblemResult(boolean feasible, double value, double[] slopes, double[] measures)
        implements Serializable {}
