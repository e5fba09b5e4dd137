package io.headrace.cluster.driver;

import io.headrace.api.cluster.Driver;
import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.provider.Provider;
import io.headrace.api.task.TaskExecutor;
import io.headrace.cluster.wire.DriverRequest;
import io.headrace.cluster.wire.MessageCodec;
import io.headrace.cluster.wire.WorkerResponse;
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
    private static final MessageCodec ENVELOPES = MessageCodec.fixed();

    private final WorkerTransport link;
    private final Duration patience;
    private final WorkerStatistics ledger;
    private final AtomicLong numbers;
    private final long number;
    /** For each worker that has heard of the job, the requests that its end must not overtake. */
    private final Map<WorkerTransport.WorkerAddress, CompletableFuture<?>> openings = new ConcurrentHashMap<>();

    ClusterJob(WorkerTransport link, Duration patience, WorkerStatistics ledger, AtomicLong numbers) {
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
        return new StepExecutor(this, provider, solver, local, cancellation, progress, new WorkerStatistics(ledger));
    }

    WorkerTransport link() {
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

    static byte[] pack(DriverRequest request) {
        try {
            return ENVELOPES.pack(request);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static WorkerResponse unpack(byte[] reply) throws IOException {
        return ENVELOPES.unpack(reply, WorkerResponse.class);
    }

    CompletableFuture<byte[]> open(WorkerTransport.WorkerAddress member, byte[] request) {
        CompletableFuture<byte[]> reply = link.call(member, request, false);
        openings.merge(member, reply, (earlier, later) -> CompletableFuture.allOf(earlier, later));
        return reply;
    }

    /** Tells a worker to free something. One that cannot be told frees all when it misses the driver. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void release(WorkerTransport.WorkerAddress member, DriverRequest request) {
        openings.getOrDefault(member, CompletableFuture.allOf())
                .whenComplete((reply, failure) -> link.call(member, pack(request), false));
    }

    @Override
    public void close() {
        openings.keySet().forEach(member -> release(member, new DriverRequest.End(number)));
    }
}
