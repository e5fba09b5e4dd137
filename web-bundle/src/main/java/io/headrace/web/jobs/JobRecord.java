package io.headrace.web.jobs;

import io.headrace.api.platform.Outline;
import io.headrace.api.platform.Submission;
import io.headrace.web.http.ProblemDetails;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A job, as its {@code job.json} and the API give it. Times are ISO instants.
 *
 * @param number its place in the order of submission
 * @param attempts how often it has been started, less the times that the server was stopped in good order
 * @param steps what will run, and once it has ended, what has a result
 */
public record JobRecord(
        int format,
        String id,
        long number,
        State state,
        String title,
        JobOrder order,
        String submitted,
        @Nullable String started,
        @Nullable String ended,
        int attempts,
        List<Outline.Entry> steps,
        List<ProblemDetails.FaultDetail> warnings,
        @Nullable ProblemDetails error) {
    static final int FORMAT = 1;

    public JobRecord {
        Stream.of(id, state, title, order, submitted).forEach(Objects::requireNonNull);
        steps = List.copyOf(steps);
        warnings = List.copyOf(warnings);
    }

    /** Where a job stands. */
    public enum State {
        QUEUED,
        RUNNING,
        CANCELLING,
        DONE,
        FAILED,
        CANCELLED;

        public boolean hasEnded() {
            return compareTo(DONE) >= 0;
        }

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What was asked for, as in a {@link Submission}. */
    public record JobOrder(List<String> studies, List<String> allow, List<String> write) {
        public JobOrder {
            studies = List.copyOf(studies);
            allow = List.copyOf(allow);
            write = List.copyOf(write);
        }

        public Submission in(Path folder) {
            return new Submission(folder, studies, Set.copyOf(allow), write);
        }
    }

    static JobRecord queued(String id, long number, JobOrder order, Outline outline) {
        return new JobRecord(
                FORMAT,
                id,
                number,
                State.QUEUED,
                outline.title(),
                order,
                now(),
                null,
                null,
                0,
                outline.steps(),
                outline.warnings().stream().map(ProblemDetails.FaultDetail::of).toList(),
                null);
    }

    JobRecord running() {
        return new JobRecord(
                format,
                id,
                number,
                State.RUNNING,
                title,
                order,
                submitted,
                now(),
                null,
                attempts + 1,
                steps,
                warnings,
                null);
    }

    JobRecord queuedAgain(int countedAttempts) {
        return new JobRecord(
                format,
                id,
                number,
                State.QUEUED,
                title,
                order,
                submitted,
                null,
                null,
                countedAttempts,
                steps,
                warnings,
                null);
    }

    JobRecord cancelling() {
        return new JobRecord(
                format,
                id,
                number,
                State.CANCELLING,
                title,
                order,
                submitted,
                started,
                null,
                attempts,
                steps,
                warnings,
                null);
    }

    JobRecord endedAs(State end, List<Outline.Entry> done, @Nullable ProblemDetails problem) {
        return new JobRecord(
                format, id, number, end, title, order, submitted, started, now(), attempts, done, warnings, problem);
    }

    /** With the warnings of its run, which begin with the study's own. */
    JobRecord warning(List<ProblemDetails.FaultDetail> all) {
        return new JobRecord(
                format, id, number, state, title, order, submitted, started, ended, attempts, steps, all, error);
    }

    private static String now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
