package io.headrace.api.model;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a unit must keep to from step to step, beside its own limits. Ranges hold only while it runs.
 *
 * @param outage above 0 in steps where it cannot run
 * @param mustRun above 0 in steps where it must
 * @param startCost money per start, in place of the unit's own; or null
 * @param stopCost money per stop
 * @param stateAge for how long it had run or stood at the start, or null for long enough
 */
public record Duty(
        Series outage,
        Series mustRun,
        Series minPower,
        Series maxPower,
        Series minDischarge,
        Series maxDischarge,
        @Nullable Series startCost,
        Series stopCost,
        Duration minUpTime,
        Duration minDownTime,
        @Nullable Duration stateAge)
        implements Serializable {
    public static final Duty FREE = new Duty(
            Series.ZERO,
            Series.ZERO,
            Series.ZERO,
            Series.UNLIMITED,
            Series.ZERO,
            Series.UNLIMITED,
            null,
            Series.ZERO,
            Duration.ZERO,
            Duration.ZERO,
            null);

    public boolean hasMinimumTimes() {
        return !minUpTime.isZero() || !minDownTime.isZero();
    }
}
