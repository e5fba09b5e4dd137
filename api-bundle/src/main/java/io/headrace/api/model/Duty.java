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
    /** No duty at all. */
    public static final Duty FREE = builder().build();

    /** Whether the unit has a least time to run or to stand. */
    public boolean hasMinimumTimes() {
        return !minUpTime.isZero() || !minDownTime.isZero();
    }

    /** Begins with no duty at all. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder()
                .outage(outage)
                .mustRun(mustRun)
                .minPower(minPower)
                .maxPower(maxPower)
                .minDischarge(minDischarge)
                .maxDischarge(maxDischarge)
                .startCost(startCost)
                .stopCost(stopCost)
                .minUpTime(minUpTime)
                .minDownTime(minDownTime)
                .stateAge(stateAge);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private Series outage = Series.ZERO;
        private Series mustRun = Series.ZERO;
        private Series minPower = Series.ZERO;
        private Series maxPower = Series.UNLIMITED;
        private Series minDischarge = Series.ZERO;
        private Series maxDischarge = Series.UNLIMITED;
        private @Nullable Series startCost;
        private Series stopCost = Series.ZERO;
        private Duration minUpTime = Duration.ZERO;
        private Duration minDownTime = Duration.ZERO;
        private @Nullable Duration stateAge;

        private Builder() {}

        public Builder outage(Series outage) {
            this.outage = outage;
            return this;
        }

        public Builder mustRun(Series mustRun) {
            this.mustRun = mustRun;
            return this;
        }

        public Builder minPower(Series minPower) {
            this.minPower = minPower;
            return this;
        }

        public Builder maxPower(Series maxPower) {
            this.maxPower = maxPower;
            return this;
        }

        public Builder minDischarge(Series minDischarge) {
            this.minDischarge = minDischarge;
            return this;
        }

        public Builder maxDischarge(Series maxDischarge) {
            this.maxDischarge = maxDischarge;
            return this;
        }

        public Builder startCost(@Nullable Series startCost) {
            this.startCost = startCost;
            return this;
        }

        public Builder stopCost(Series stopCost) {
            this.stopCost = stopCost;
            return this;
        }

        public Builder minUpTime(Duration minUpTime) {
            this.minUpTime = minUpTime;
            return this;
        }

        public Builder minDownTime(Duration minDownTime) {
            this.minDownTime = minDownTime;
            return this;
        }

        public Builder stateAge(@Nullable Duration stateAge) {
            this.stateAge = stateAge;
            return this;
        }

        public Duty build() {
            return new Duty(
                    outage,
                    mustRun,
                    minPower,
                    maxPower,
                    minDischarge,
                    maxDischarge,
                    startCost,
                    stopCost,
                    minUpTime,
                    minDownTime,
                    stateAge);
        }
    }
}
