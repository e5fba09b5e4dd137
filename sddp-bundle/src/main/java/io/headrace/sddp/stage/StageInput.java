package io.headrace.sddp.stage;

import io.headrace.api.model.Series;
import io.headrace.hydraulics.network.StepConditions;

/**
 * All that one solve of a stage is given.
 *
 * @param state at the stage's start; a volume of NaN is left to the solver
 * @param mostMadeUp by reservoir, the Mm3 that may be made up against a negative inflow
 */
public record StageInput(double[] state, StepConditions conditions, Series mostMadeUp) {}
