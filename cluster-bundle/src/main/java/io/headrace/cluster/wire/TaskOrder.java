package io.headrace.cluster.wire;

import java.io.Serializable;

/**
 * A task for one of a worker's threads.
 *
 * @param ticket its place among the tasks of the run, or {@link #REPLAY}
 */
public record TaskOrder(int ticket, int lane, Serializable input) implements Serializable {
    /** For an earlier task that is performed again, only for what the worker keeps of it. */
    public static final int REPLAY = -1;
}
