package io.headrace.api.cluster;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.provider.Provider;
import io.headrace.api.task.TaskExecutor;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The end of a cluster that hands out tasks. Thread-safe. */
@ProviderType
public interface Driver extends AutoCloseable {
    /** Begins a run of a study, which the caller closes. */
    Job begin();

    /** Every worker that has been seen, with what it has done for this driver. */
    List<WorkerInfo> workers();

    @Override
    void close();

    /** One run of a study. The workers keep its versions of the bundles until it is closed, and nothing of it after that. */
    @ProviderType
    interface Job extends AutoCloseable {
        /**
         * The executor for one step.
         *
         * @param local what {@link TaskExecutor#local} is to give
         * @param progress is told when a worker joins, refuses or is lost
         */
        Executor executor(
                Provider provider,
                @Nullable LpSolver solver,
                TaskExecutor local,
                Cancellation cancellation,
                Consumer<String> progress);

        @Override
        void close();
    }

    /** Runs one step's tasks on the workers. */
    @ProviderType
    interface Executor extends TaskExecutor {
        /** What each worker has done for the step. */
        List<WorkerInfo> workers();
    }
}
