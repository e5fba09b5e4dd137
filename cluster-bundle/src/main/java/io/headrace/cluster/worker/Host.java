package io.headrace.cluster.worker;

import io.headrace.api.lp.LpSolver;
import io.headrace.api.task.Work;
import io.headrace.cluster.wire.Codec;
import io.headrace.cluster.wire.Reply;
import io.headrace.cluster.wire.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Answers the drivers' requests, and holds their jobs. Thread-safe. */
public final class Host {
    private final Codec envelopes = Codec.fixed();
    private final Map<Key, HostedJob> jobs = new HashMap<>();
    private final Map<Key, HostedSession> sessions = new ConcurrentHashMap<>();
    private final int threads;
    private final Supplier<Borrowed> bundles;
    private final Predicate<UUID> present;
    private final Consumer<String> log;

    private record Key(UUID driver, long number) {}

    /** Takes what gives each job its bundles, and what tells whether a driver is still in the cluster. */
    public Host(int threads, Supplier<Borrowed> bundles, Predicate<UUID> present, Consumer<String> log) {
        this.threads = threads;
        this.bundles = bundles;
        this.present = present;
        this.log = log;
    }

    public byte[] answer(UUID driver, byte[] request) {
        try {
            return envelopes.pack(reply(driver, envelopes.unpack(request, Request.class)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Reply reply(UUID driver, Request request) {
        try {
            if (request instanceof Request.Open open) {
                return open(driver, open);
            } else if (request instanceof Request.Perform perform) {
                HostedSession session = sessions.get(new Key(driver, perform.session()));
                return session == null ? new Reply.Broken("it had given the job up") : session.perform(perform);
            } else if (request instanceof Request.Close close) {
                HostedSession session = sessions.remove(new Key(driver, close.session()));
                if (session != null) {
                    session.close();
                }
            } else if (request instanceof Request.End end) {
                free(new Key(driver, end.job())::equals, "has ended");
            }
            return new Reply.Agreed();
        } catch (Lacking e) {
            return new Reply.Refused(e.reason());
        } catch (OutOfMemoryError e) {
            log.accept(
                    "Java ran out of memory. Allow it more, as in HEADRACE_JAVA_OPTIONS=-Xmx8g, or use fewer threads.");
            return new Reply.Broken("it ran out of memory");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Reply.Broken("it is stopping");
        } catch (IOException | RuntimeException | LinkageError e) {
            log.accept("A request failed: " + e);
            return new Reply.Broken("it failed with " + e);
        }
    }

    private Reply open(UUID driver, Request.Open request) throws Lacking, IOException {
        Key key = new Key(driver, request.job());
        HostedJob job;
        synchronized (this) {
            if (!present.test(driver)) {
                return new Reply.Broken("it does not know this driver");
            }
            job = jobs.computeIfAbsent(key, absent -> new HostedJob(bundles.get(), log));
        }
        Codec codec = Codec.fixed();
        job.add(request.needs(), codec);
        Request.Solver wanted = request.solver();
        LpSolver solver = wanted == null ? null : job.solver(request.needs().get(wanted.bundle()), wanted.name());
        byte[] work = request.work();
        if (work != null) {
            HostedSession session = new HostedSession(job, codec, codec.unpack(work, Work.class), solver, threads, log);
            synchronized (this) {
                if (!job.equals(jobs.get(key))) {
                    return new Reply.Broken("it had given the job up");
                }
                job.begin(session);
                sessions.put(new Key(driver, request.session()), session);
            }
        }
        return new Reply.Agreed();
    }

    /** Stops and frees the jobs of the drivers that are no longer in the cluster. */
    public void dropOrphans() {
        free(key -> !present.test(key.driver), "has lost its driver");
    }

    private synchronized void free(Predicate<Key> which, String why) {
        for (Key key : List.copyOf(jobs.keySet())) {
            HostedJob job = jobs.get(key);
            if (job != null && which.test(key)) {
                jobs.remove(key);
                sessions.values().removeIf(job::holds);
                job.end(why);
            }
        }
    }
}
