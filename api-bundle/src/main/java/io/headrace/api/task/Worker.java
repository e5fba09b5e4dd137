package io.headrace.api.task;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Performs tasks, one at a time. It may keep models warm, but for the same result at any thread count an output must
 * not depend on which tasks with other keys came before.
 *
 * @param <I> a task's input
 * @param <O> a task's output
 */
@ConsumerType
public interface Worker<I, O> extends AutoCloseable {
    /** Does one task. What it throws comes out of {@link Workers#run}. */
    O perform(I input);

    @Override
    default void close() {}
}
