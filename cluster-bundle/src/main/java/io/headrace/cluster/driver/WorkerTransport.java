package io.headrace.cluster.driver;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** A driver's way to the workers. Thread-safe. */
public interface WorkerTransport extends AutoCloseable {
    String LEFT = "it left the cluster";

    /**
     * A worker process. One that starts again is another.
     *
     * @param mismatch why it would not compute as this process does, as a clause that begins with "it", or empty
     */
    record WorkerAddress(UUID id, String name, int threads, String mismatch) {}

    /** The workers that are there now, in a fixed order. */
    List<WorkerAddress> members();

    /** Whether this end is still starting, so that it is too early to miss the workers. */
    boolean isStarting();

    /** What may explain that there is no worker, as a sentence. */
    String trouble();

    /**
     * Sends a request. It fails, with a clause that begins with "it", if the worker is lost before it answers.
     *
     * @param prompt whether the worker is connected already and will answer within a moment. If not, the caller is not held up.
     */
    CompletableFuture<byte[]> call(WorkerAddress member, byte[] request, boolean prompt);

    @Override
    void close();
}
