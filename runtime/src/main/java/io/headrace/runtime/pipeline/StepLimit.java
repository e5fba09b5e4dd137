package io.headrace.runtime.pipeline;

import io.headrace.api.control.Cancellation;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/** Stops a step when the run is interrupted, or when its own time is up. */
record StepLimit(Cancellation interruption, Optional<Duration> limit, Heartbeat clock) implements Cancellation {
    @Override
    public Optional<Reason> reason() {
        Optional<Reason> interrupted = interruption.reason();
        return interrupted.isEmpty() && limit.isPresent() && secondsLeft(limit.get()) <= 0
                ? Optional.of(Reason.TIME_LIMIT)
                : interrupted;
    }

    @Override
    public Optional<Duration> remaining() {
        return Stream.concat(
                        interruption.remaining().stream(),
                        limit.map(own -> Duration.ofMillis((long) (1e3 * Math.max(0, secondsLeft(own))))).stream())
                .min(Duration::compareTo);
    }

    private double secondsLeft(Duration own) {
        return own.toMillis() / 1e3 - clock.seconds();
    }
}
