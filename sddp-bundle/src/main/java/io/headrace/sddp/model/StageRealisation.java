package io.headrace.sddp.model;

import io.headrace.api.model.Series;
import io.headrace.hydraulics.network.StepConditions;
import java.io.Serializable;

/**
 * A state of a stage with one of its outcomes.
 *
 * @param chance the outcome's probability, above 0
 * @param conditions in which an autoregressive inflow lacks the part that comes from the past
 * @param mostMadeUp by reservoir, the Mm3 by which such an inflow can fall below 0
 */
public record StageRealisation(int state, double chance, StepConditions conditions, Series mostMadeUp)
        implements Serializable {}
