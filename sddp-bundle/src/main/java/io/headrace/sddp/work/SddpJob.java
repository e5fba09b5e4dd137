package io.headrace.sddp.work;

import java.io.Serializable;

/**
 * One task.
 *
 * @param <O> its result
 */
public interface SddpJob<O extends Serializable> extends Serializable {
    O run(SddpWorker worker);
}
