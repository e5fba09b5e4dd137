package io.headrace.runtime.pipeline;

import io.headrace.api.cluster.Driver;
import java.util.Optional;

/**
 * Where a run's tasks are performed.
 *
 * @param threads how many may be under way at once in this process
 * @param cluster what takes all the tasks that need not stay here
 */
public record Cores(int threads, Optional<Driver> cluster) {
    public static Cores local(int threads) {
        return new Cores(threads, Optional.empty());
    }
}
