package io.headrace.cluster.wire;

import java.io.Serializable;

/** What a worker answers. */
public sealed interface Reply extends Serializable {
    /** The request is met. */
    record Agreed() implements Reply {}

    /** It lacks a bundle. The reason is a clause that begins with "it". */
    record Refused(String reason) implements Reply {}

    /** The session is gone, and another may fare better. */
    record Broken(String reason) implements Reply {}

    /**
     * The tasks that have ended since the last reply.
     *
     * @param outcomes a packed array of {@link Outcome}
     * @param waitedNanos how long the reply waited for them
     */
    record Done(byte[] outcomes, long waitedNanos) implements Reply {}
}
