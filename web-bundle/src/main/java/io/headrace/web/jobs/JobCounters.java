package io.headrace.web.jobs;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;

/** Counts since the start of the process. Thread-safe. */
public final class JobCounters {
    private final Map<JobRecord.State, Long> ended = new EnumMap<>(JobRecord.State.class);
    private long refused;
    private long timed;
    private double seconds;

    /**
     * The counts at one moment.
     *
     * @param timed how many of the ended jobs had started
     * @param seconds how long those ran
     */
    public record Counts(Map<JobRecord.State, Long> ended, long refused, long timed, double seconds) {}

    synchronized void ended(JobRecord job) {
        ended.merge(job.state(), 1L, Long::sum);
        if (job.started() != null && job.ended() != null) {
            timed++;
            seconds += Duration.between(Instant.parse(job.started()), Instant.parse(job.ended()))
                            .toMillis()
                    / 1e3;
        }
    }

    synchronized void refused() {
        refused++;
    }

    public synchronized Counts counts() {
        return new Counts(Map.copyOf(ended), refused, timed, seconds);
    }
}
