package io.headrace.sddp.stopping;

import io.headrace.api.control.Cancellation;
import io.headrace.api.result.Status;
import java.util.List;
import java.util.Optional;

/** Stops when the step's time is up, or when the user stops the run. */
public record TimeLimit(Cancellation cancellation) implements StoppingRule {
    @Override
    public Optional<Status> verdict(List<TrainingIteration> log) {
        return cancellation.reason().map(Status::of);
    }
}
