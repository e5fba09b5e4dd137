package io.headrace.sddp.stopping;

import java.util.List;

/**
 * One line of the log.
 *
 * @param simulated the mean value of its forward passes; NaN if none began at the start
 * @param turnover the money that changed hands on those passes. Tolerances are relative to it, since stored water can swamp
 *     the objective.
 * @param gap the estimate of how far the policy earns less than the bound; NaN if none was made
 * @param gapMargin half the width of its 95 % confidence interval
 * @param seconds since training began
 */
public record TrainingIteration(
        double bound, double simulated, double turnover, double gap, double gapMargin, double seconds) {
    /** The mean turnover of the latest iterations. */
    static double turnover(List<TrainingIteration> log, int latest) {
        return log.subList(Math.max(0, log.size() - latest), log.size()).stream()
                .mapToDouble(TrainingIteration::turnover)
                .average()
                .orElse(0);
    }
}
