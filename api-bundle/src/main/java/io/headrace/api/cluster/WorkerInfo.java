package io.headrace.api.cluster;

/**
 * A worker process, and what it has done.
 *
 * @param name its address and port
 * @param reason why it is not ready, or empty
 * @param tasks those whose outputs were used
 * @param replayed the tasks that it repeated, to take over their keys from another worker
 * @param calls the messages that it answered
 * @param busySeconds spent in tasks, added up over its threads
 * @param overheadSeconds spent in packing, carrying and unpacking its messages
 * @param bytesSent to the worker, without the transport's own headers
 * @param bytesReceived from the worker, likewise
 */
public record WorkerInfo(
        String name,
        int threads,
        State state,
        String reason,
        long tasks,
        long replayed,
        long calls,
        double busySeconds,
        double overheadSeconds,
        long bytesSent,
        long bytesReceived) {
    /** How a worker last stood. */
    public enum State {
        READY,
        REFUSED,
        LOST
    }
}
