package io.headrace.sddp.stopping;

import io.headrace.api.result.Status;
import java.util.List;
import java.util.Optional;

/** Stops when the upper end of the gap's confidence interval is within a fraction of the turnover. */
public record StatisticalGap(double tolerance, int every, int samples) implements StoppingRule {
    @Override
    public Optional<Status> verdict(List<TrainingIteration> log) {
        boolean closed = !log.isEmpty()
                && log.get(log.size() - 1).gap() + log.get(log.size() - 1).gapMargin()
                        <= tolerance * TrainingIteration.turnover(log, every);
        return closed ? Optional.of(Status.CONVERGED) : Optional.empty();
    }

    @Override
    public int gapSamples(int iteration) {
        return iteration % every == 0 ? samples : 0;
    }
}
