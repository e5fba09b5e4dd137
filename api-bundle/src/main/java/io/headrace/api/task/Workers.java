package io.headrace.api.task;

import java.io.Serializable;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The workers started for one {@link Work}, for use by one thread.
 *
 * @param <I> a task's input
 * @param <O> a task's output
 */
@ProviderType
public interface Workers<I extends Serializable, O extends Serializable> extends AutoCloseable {
    /** The outputs in the order of the tasks. If tasks throw, so does this, as the earliest of them did. */
    List<O> run(List<Task<I>> tasks);

    /** Closes every worker. */
    @Override
    void close();
}
