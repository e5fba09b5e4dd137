package io.headrace.api.task;

import java.io.Serializable;

/**
 * One piece of parallel work.
 *
 * @param key tasks with equal keys go to the same worker, in order
 * @param <I> the input's type
 */
public record Task<I extends Serializable>(long key, I input) implements Serializable {}
