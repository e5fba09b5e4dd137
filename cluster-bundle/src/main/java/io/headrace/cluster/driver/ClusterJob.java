package io.headrace.cluster.driver;

import io.headrace.api.cluster.Driver;
import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.provider.Provider;
import io.headrace.api.task.TaskExecutor;
import io.headrace.cluster.wire.Codec;
import io.headrace.cluster.wire.Reply;
import io.headrace.cluster.wire.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run's dealings with the workers. Thread-safe. */
final class ClusterJob implements Driver.Job {
    private static final Codec ENVELOPES = Codec.fixed();

    private final Link link;
    private final Duration patience;
    private final Ledger ledger;
    private final AtomicLong numbers;
    private final long number;
    /** For each worker that has heard of the job, the requests that its end must not overtake. */
    private final Map<Link.Member, CompletableFuture<?>> openings = new ConcurrentHashMap<>();

    ClusterJob(Link link, Duration patience, Ledger ledger, AtomicLong numbers) {
        this.link = link;
        this.patience = patience;
        this.ledger = ledger;
        this.numbers = numbers;
        number = numbers.incrementAndGet();
    }

    @Override
    public Driver.Executor executor(
            Provider provider,
            @Nullable LpSolver solver,
            TaskExecutor local,
            Cancellation cancellation,
            Consumer<String> progress) {
        return new StepExecutor(this, provider, solver, local, cancellation, progress, new Ledger(ledger));
    }

    Link link() {
        return link;
    }

    Duration patience() {
        return patience;
    }

    long number() {
        return number;
    }

    long newSession() {
        return numbers.incrementAndGet();
    }

    static byte[] pack(Request request) {
        try {
            return ENVELOPES.pack(request);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Reply unpack(byte[] reply) throws IOException {
        return ENVELOPES.unpack(reply, Reply.class);
    }

    CompletableFuture<byte[]> open(Link.Member member, byte[] request) {
        CompletableFuture<byte[]> reply = link.call(member, request, false);
        openings.merge(member, reply, (earlier, later) -> CompletableFuture.allOf(earlier, later));
        return reply;
    }

    /** Tells a worker to free something. One that cannot be told frees all when it misses the driver. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void release(Link.Member member, Request request) {
        openings.getOrDefault(member, CompletableFuture.allOf())
                .whenComplete((reply, failure) -> link.call(member, pack(request), false));
    }

    @Override
    public void close() {
        openings.keySet().forEach(member -> release(member, new Request.End(number)));
    }
}
