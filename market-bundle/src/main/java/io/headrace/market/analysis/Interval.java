package io.headrace.market.analysis;

/** A 95 % confidence interval. */
public record Interval(double low, double high) {}
