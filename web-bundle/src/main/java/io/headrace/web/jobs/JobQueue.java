package io.headrace.web.jobs;

import io.headrace.api.control.Cancellation;
import io.headrace.api.platform.Outline;
import io.headrace.api.platform.Runner;
import io.headrace.api.study.SafeFiles;
import io.headrace.web.http.HttpRefusal;
import io.headrace.web.http.ProblemDetails;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** The bounded queue and its workers. Every change of state is on the disk before anyone hears of it. Thread-safe. */
public final class JobQueue implements AutoCloseable {
    /** A job that brings the process down must not do so for ever. */
    private static final int MOST_ATTEMPTS = 5;

    private static final long GRACE_MILLIS = 60_000;
    private static final long FOLLOW_MILLIS = 100;

    private final JobStore store;
    private final Runner runner;
    private final int capacity;
    private final Consumer<String> log;
    private final Map<String, JobRecord> jobs = new LinkedHashMap<>();
    private final Deque<String> queue = new ArrayDeque<>();
    private final Set<String> cancelled = ConcurrentHashMap.newKeySet();
    private final List<Thread> workers = new ArrayList<>();
    private final JobCounters tally = new JobCounters();
    private long lastNumber;
    private volatile boolean closing;

    /**
     * Some lines of a job's progress.
     *
     * @param next what to ask for as {@code after} to get the lines that follow
     */
    public record JobProgress(JobRecord.State state, List<String> lines, int next) {}

    /** Takes up the jobs that an earlier process left. */
    public JobQueue(JobStore store, Runner runner, int capacity, Consumer<String> log) throws IOException {
        this.store = store;
        this.runner = runner;
        this.capacity = capacity;
        this.log = log;
        for (JobRecord stored : store.load()) {
            JobRecord job = recovered(stored);
            if (!job.equals(stored)) {
                store.save(job);
            }
            jobs.put(job.id(), job);
            lastNumber = job.number();
            if (job.state() == JobRecord.State.QUEUED) {
                queue.add(job.id());
            }
        }
    }

    private static JobRecord recovered(JobRecord job) {
        if (job.state() == JobRecord.State.CANCELLING) {
            return job.endedAs(JobRecord.State.CANCELLED, List.of(), null);
        }
        if (job.state() != JobRecord.State.RUNNING) {
            return job;
        }
        return job.attempts() < MOST_ATTEMPTS
                ? job.queuedAgain(job.attempts())
                : job.endedAs(
                        JobRecord.State.FAILED,
                        List.of(),
                        ProblemDetails.of(
                                500,
                                "The server died " + MOST_ATTEMPTS
                                        + " times while this job ran, so it is not tried again."));
    }

    public synchronized void start(int count) {
        for (int i = 0; i < count; i++) {
            workers.add(new Thread(this::work, "headrace-job-" + i));
        }
        workers.forEach(Thread::start);
    }

    public synchronized void requireRoom() {
        if (queue.size() >= capacity) {
            tally.refused();
            throw new HttpRefusal(429, "The queue is full, with " + queue.size() + " waiting. Try again later.");
        }
    }

    public JobDraft draft() throws IOException {
        return store.draft();
    }

    public JobRecord submit(JobDraft draft, JobRecord.JobOrder order, Outline outline) throws IOException {
        for (String file : SafeFiles.list(draft.input())) {
            SafeFiles.flush(draft.input().resolve(file));
        }
        synchronized (this) {
            requireRoom();
            JobRecord job = JobRecord.queued(UUID.randomUUID().toString(), ++lastNumber, order, outline);
            store.create(draft, job);
            jobs.put(job.id(), job);
            queue.add(job.id());
            notifyAll();
            return job;
        }
    }

    /** The oldest first. */
    public synchronized List<JobRecord> all() {
        return List.copyOf(jobs.values());
    }

    public synchronized JobRecord get(String id) {
        JobRecord job = jobs.get(id);
        if (job == null) {
            throw new HttpRefusal(404, "There is no job '" + id + "'.");
        }
        return job;
    }

    public JobCounters tally() {
        return tally;
    }

    /** A running job ends soon after, with the best result that it has. */
    public synchronized JobRecord cancel(String id) throws IOException {
        JobRecord job = get(id);
        if (job.state() == JobRecord.State.QUEUED) {
            update(job.endedAs(JobRecord.State.CANCELLED, List.of(), null));
            queue.remove(id);
        } else if (job.state() == JobRecord.State.RUNNING) {
            update(job.cancelling());
            cancelled.add(id);
        } else if (job.state() == JobRecord.State.DONE || job.state() == JobRecord.State.FAILED) {
            throw new HttpRefusal(409, "The job has already ended.");
        }
        return get(id);
    }

    public void delete(String id) throws IOException {
        JobDraft removed;
        synchronized (this) {
            JobRecord.State state = get(id).state();
            if (!state.hasEnded() && state != JobRecord.State.QUEUED) {
                throw new HttpRefusal(409, "The job is running. Cancel it, and delete it once it has ended.");
            }
            removed = store.remove(id);
            jobs.remove(id);
            queue.remove(id);
        }
        removed.close();
    }

    /** The folder of an ended job's results. It need not exist. */
    public Path results(String id) {
        if (!get(id).state().hasEnded()) {
            throw new HttpRefusal(409, "The job has not ended yet.");
        }
        return store.results(id);
    }

    /** Waits for at most so long until there is a new line, or the job has ended. */
    public JobProgress progress(String id, int after, Duration patience) throws IOException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            JobRecord.State state = get(id).state();
            List<String> lines = store.progress(id).after(after);
            if (!lines.isEmpty()
                    || state.hasEnded()
                    || closing
                    || Thread.currentThread().isInterrupted()
                    || System.nanoTime() - deadline >= 0) {
                return new JobProgress(state, lines, after + lines.size());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(FOLLOW_MILLIS));
        }
    }

    private void update(JobRecord job) throws IOException {
        store.save(job);
        remember(job);
    }

    private void remember(JobRecord job) {
        jobs.put(job.id(), job);
        if (job.state().hasEnded()) {
            tally.ended(job);
        }
    }

    /** A full disk must not stop a worker, or leave its job running for ever. */
    private synchronized void advance(JobRecord job) {
        try {
            store.save(job);
        } catch (IOException e) {
            log.accept(
                    "The state of job " + job.id() + " could not be saved, so it may run again after a restart: " + e);
        }
        remember(job);
    }

    private void work() {
        try {
            for (Optional<JobRecord> job = next(); job.isPresent(); job = next()) {
                String id = job.get().id();
                Cancellation stop = () -> closing || cancelled.contains(id)
                        ? Optional.of(Cancellation.Reason.INTERRUPTED)
                        : Optional.empty();
                finish(id, new JobAttempt(job.get(), store, log).run(runner, stop));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized Optional<JobRecord> next() throws InterruptedException {
        while (queue.isEmpty() && !closing) {
            wait();
        }
        if (closing) {
            return Optional.empty();
        }
        JobRecord job = get(queue.remove()).running();
        advance(job);
        return Optional.of(job);
    }

    private synchronized void finish(String id, JobAttempt.AttemptOutcome outcome) {
        JobRecord job = get(id).warning(outcome.warnings());
        if (cancelled.remove(id)) {
            advance(job.endedAs(JobRecord.State.CANCELLED, outcome.steps(), null));
        } else if (closing) {
            advance(get(id).queuedAgain(job.attempts() - 1));
        } else {
            advance(job.endedAs(
                    outcome.error() == null ? JobRecord.State.DONE : JobRecord.State.FAILED,
                    outcome.steps(),
                    outcome.error()));
        }
    }

    /** Interrupts the running jobs, which are queued again, and waits a while for them to save their checkpoints. */
    @Override
    public void close() {
        synchronized (this) {
            closing = true;
            notifyAll();
        }
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
        try {
            for (Thread worker : workers) {
                TimeUnit.NANOSECONDS.timedJoin(worker, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
