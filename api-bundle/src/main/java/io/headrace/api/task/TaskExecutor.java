package io.headrace.api.task;

import java.io.Serializable;
import org.osgi.annotation.versioning.ProviderType;

/** Runs tasks side by side. Thread-safe. */
@ProviderType
public interface TaskExecutor {
    /** How many tasks can run at once. A result must not depend on it. */
    int parallelism();

    /** Readies workers for some work. Close them when its last task is done, so that their models are freed. */
    <I extends Serializable, O extends Serializable> Workers<I, O> start(Work<I, O> work);

    /** The executor that stays in this process, for work that is not worth sending anywhere. */
    default TaskExecutor local() {
        return this;
    }
}
