package io.headrace.market.analysis;

/** A 95 % confidence interval. */
public record ConfidenceInterval(double low, double high) {}
