package io.headrace.api.task;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpSolver;
import org.osgi.annotation.versioning.ProviderType;

/** What a worker finds where it runs. Thread-safe. */
@ProviderType
public interface WorkerContext {
    /** The LP solver chosen for this step. */
    LpSolver solver();

    /** Tells when the user or a time limit has stopped the step. Long work should ask it often. */
    Cancellation cancellation();
}
