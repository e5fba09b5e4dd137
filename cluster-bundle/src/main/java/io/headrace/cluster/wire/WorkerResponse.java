package io.headrace.cluster.wire;

import java.io.Serializable;

/** What a worker answers. */
public sealed interface WorkerResponse extends Serializable {
    /** The request is met. */
    record Agreed() implements WorkerResponse {}

    /** It lacks a bundle. The reason is a clause that begins with "it". */
    record Refused(String reason) implements WorkerResponse {}

    /** The session is gone, and another may fare better. */
    record Broken(String reason) implements WorkerResponse {}

    /**
     * The tasks that have ended since the last reply.
     *
     * @param outcomes a packed array of {@link TaskOutcome}
     * @param waitedNanos how long the reply waited for them
     */
    record Done(byte[] outcomes, long waitedNanos) implements WorkerResponse {}
}
