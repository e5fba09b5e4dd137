package io.headrace.slp;

import io.headrace.hydraulics.program.MarginalValues;
import java.io.Serializable;

/**
 * What a plan's program tells by its duals, with the commitment held fixed.
 *
 * @param waterValues money per Mm3 by reservoir and node
 */
public record PlanPrices(double[][] waterValues, MarginalValues margins) implements Serializable {}
