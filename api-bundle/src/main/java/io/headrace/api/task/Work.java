package io.headrace.api.task;

import java.io.Serializable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The data that a set of tasks share, and the way to make a worker from it. It may be copied to another machine, so
 * it holds plain, immutable data only.
 *
 * @param <I> a task's input
 * @param <O> a task's output
 */
@ConsumerType
public interface Work<I extends Serializable, O extends Serializable> extends Serializable {
    /** Makes a worker, on the thread and the machine where it will run. It may be called once for each thread. */
    Worker<I, O> start(WorkerContext context);

    /**
     * Whether each output follows from its input and this work alone. If not, a cluster keeps every input, so that a worker
     * that takes a key over can first repeat the key's earlier tasks.
     */
    default boolean isStateless() {
        return false;
    }
}
