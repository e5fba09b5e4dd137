package io.headrace.web.jobs;

import io.headrace.api.platform.Outline;
import io.headrace.api.platform.Submission;
import io.headrace.web.http.Problem;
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
public record Job(
        int format,
        String id,
        long number,
        State state,
        String title,
        Order order,
        String submitted,
        @Nullable String started,
        @Nullable String ended,
        int attempts,
        List<Outline.Entry> steps,
        List<Problem.Item> warnings,
        @Nullable Problem error) {
    static final int FORMAT = 1;

    public Job {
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
    public record Order(List<String> studies, List<String> allow, List<String> write) {
        public Order {
            studies = List.copyOf(studies);
            allow = List.copyOf(allow);
            write = List.copyOf(write);
        }

        public Submission in(Path folder) {
            return new Submission(folder, studies, Set.copyOf(allow), write);
        }
    }

    static Job queued(String id, long number, Order order, Outline outline) {
        return new Job(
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
                outline.warnings().stream().map(Problem.Item::of).toList(),
                null);
    }

    Job running() {
        return new Job(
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

    Job queuedAgain(int countedAttempts) {
        return new Job(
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

    Job cancelling() {
        return new Job(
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

    Job endedAs(State end, List<Outline.Entry> done, @Nullable Problem problem) {
        return new Job(
                format, id, number, end, title, order, submitted, started, now(), attempts, done, warnings, problem);
    }

    /** With the warnings of its run, which begin with the study's own. */
    Job warning(List<Problem.Item> all) {
        return new Job(format, id, number, state, title, order, submitted, started, ended, attempts, steps, all, error);
    }

    private static String now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
