package io.headrace.sddp.stage;

/**
 * An optimum, and how it moves with what the stage was given.
 *
 * @param byWater per Mm3 of each stored entry of the incoming state
 * @param byInflow per m3/s of each reservoir's inflow; empty if the state has no inflows
 * @param byLag per m3/s of each past inflow in the outgoing state
 */
public record ValueAndSlopes(double value, double[] byWater, double[] byInflow, double[] byLag) {}
