package io.headrace.cluster.worker;

import io.headrace.api.lp.LpSolver;
import io.headrace.cluster.wire.BundleBuild;
import io.headrace.cluster.wire.MessageCodec;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/** All that a worker holds for one run of a study. Thread-safe. */
@SuppressWarnings("FutureReturnValueIgnored") // a session's end never fails, and nothing waits for it
final class HostedJob {
    private final JobBundles bundles;
    private final Consumer<String> log;
    private final Set<HostedSession> sessions = ConcurrentHashMap.newKeySet();
    private final Set<String> refusals = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean begun = new AtomicBoolean();
    private final LongAdder tasks = new LongAdder();

    HostedJob(JobBundles bundles, Consumer<String> log) {
        this.bundles = bundles;
        this.log = log;
    }

    /** Adds the bundles of some builds to a session's list. */
    void add(List<BundleBuild> needs, MessageCodec codec) throws MissingBundleException {
        try {
            bundles.all(needs).forEach(codec::add);
        } catch (MissingBundleException e) {
            throw told(e);
        }
    }

    LpSolver solver(BundleBuild build, String name) throws MissingBundleException {
        try {
            return bundles.solver(build, name);
        } catch (MissingBundleException e) {
            throw told(e);
        }
    }

    private MissingBundleException told(MissingBundleException refusal) {
        if (refusals.add(refusal.reason())) {
            log.accept("This worker takes no tasks of a job, since " + refusal.reason() + ".");
        }
        return refusal;
    }

    void begin(HostedSession session) {
        if (!begun.getAndSet(true)) {
            log.accept("A job has begun.");
        }
        sessions.add(session);
        session.ended().thenRun(() -> sessions.remove(session));
    }

    boolean holds(HostedSession session) {
        return sessions.contains(session);
    }

    void count() {
        tasks.increment();
    }

    /** The bundles go only after the last task that may be in their code. */
    void end(String why) {
        List<HostedSession> open = List.copyOf(sessions);
        open.forEach(HostedSession::close);
        CompletableFuture.allOf(open.stream().map(HostedSession::ended).toArray(CompletableFuture<?>[]::new))
                .thenRun(() -> {
                    bundles.close();
                    if (begun.get()) {
                        log.accept("A job %s, after %s tasks here. Its data is freed.".formatted(why, tasks));
                    }
                });
    }
}
