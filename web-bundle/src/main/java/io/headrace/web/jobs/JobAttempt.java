package io.headrace.web.jobs;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.platform.Outline;
import io.headrace.api.platform.Runner;
import io.headrace.web.http.ProblemDetails;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of a job. Only text is kept of a failure, since its classes may be a vendor's. */
final class JobAttempt {
    private final JobRecord job;
    private final JobStore store;
    private final ProgressLog progress;
    private final Consumer<String> log;
    private final AtomicBoolean muted = new AtomicBoolean();

    /** The steps that have a result, or the reason why the run failed. */
    record AttemptOutcome(
            List<Outline.Entry> steps,
            List<ProblemDetails.FaultDetail> warnings,
            @Nullable ProblemDetails error) {}

    JobAttempt(JobRecord job, JobStore store, Consumer<String> log) {
        this.job = job;
        this.store = store;
        this.log = log;
        progress = store.progress(job.id());
    }

    AttemptOutcome run(Runner runner, Cancellation stop) {
        try {
            if (!progress.after(0).isEmpty()) {
                say("The server was stopped, so the job runs again, from its checkpoint if it has one.");
            }
            Outline run = runner.run(
                    job.order().in(store.input(job.id())).at(Instant.parse(job.submitted())),
                    store.results(job.id()),
                    stop,
                    this::say);
            return new AttemptOutcome(
                    run.steps(),
                    run.warnings().stream().map(ProblemDetails.FaultDetail::of).toList(),
                    null);
        } catch (IOException | RuntimeException e) {
            ProblemDetails problem = ProblemDetails.of(e)
                    .orElseGet(() -> ProblemDetails.of(500, "The job's files could not be read or written: " + e));
            ProblemDetails shown = new ProblemDetails(
                    problem.type(),
                    problem.title(),
                    problem.status(),
                    withoutFolders(problem.detail()),
                    problem.faults());
            shown.detail().lines().forEach(this::say);
            if (e.getCause() != null && !(e.getCause() instanceof StepFailedException)) {
                StringWriter trace = new StringWriter();
                e.getCause().printStackTrace(new PrintWriter(trace));
                log.accept("Job " + job.id() + " failed. "
                        + trace.toString().replace("\t", "  ").strip());
            }
            return new AttemptOutcome(List.of(), job.warnings(), shown);
        }
    }

    private void say(String line) {
        try {
            progress.add(withoutFolders(line));
        } catch (IOException e) {
            if (!muted.getAndSet(true)) {
                log.accept("The progress of job " + job.id() + " cannot be written: " + e);
            }
        }
    }

    private String withoutFolders(String text) {
        return text.replace(store.results(job.id()).toString(), "the job's results");
    }
}
