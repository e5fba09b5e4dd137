package io.headrace.sddp.work;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Series;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One stage of a forward pass.
 *
 * @param state the lattice's
 * @param earnings the stage's own money
 * @param future what the cuts make of {@code outgoing}
 * @param waterValues money per Mm3 at the stage's start, by reservoir
 * @param headGains what a Mm3 more at the start would earn through the heads in this stage, by reservoir
 * @param madeUp Mm3 against negative inflows
 * @param missed a limit, of this stage or a later one, that can no longer be met
 */
public record StageVisit(
        int state,
        double[] outgoing,
        double earnings,
        double future,
        double[] waterValues,
        double[] headGains,
        Series inflows,
        double madeUp,
        @Nullable Breach missed)
        implements Serializable {}
