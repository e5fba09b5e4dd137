package io.headrace.sddp.stopping;

import io.headrace.api.result.Status;
import java.util.List;
import java.util.Optional;

/** Stops when so many iterations together have lowered the bound by no more than a fraction of the turnover. */
public record StalledBound(int iterations, double tolerance) implements StoppingRule {
    public static final StalledBound DEFAULT = new StalledBound(20, 1e-4);

    private static final int LEAST_ITERATIONS = 3;

    /** The default for passes that go round so many times, and so do the work of as many iterations. */
    public static StalledBound forLaps(int laps) {
        return new StalledBound(Math.max(LEAST_ITERATIONS, DEFAULT.iterations / laps), DEFAULT.tolerance);
    }

    @Override
    public Optional<Status> verdict(List<TrainingIteration> log) {
        boolean stalled = log.size() > iterations
                && log.get(log.size() - 1 - iterations).bound()
                                - log.get(log.size() - 1).bound()
                        <= tolerance * TrainingIteration.turnover(log, iterations);
        return stalled ? Optional.of(Status.CONVERGED) : Optional.empty();
    }
}
