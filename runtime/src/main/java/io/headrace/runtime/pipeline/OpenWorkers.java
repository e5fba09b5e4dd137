package io.headrace.runtime.pipeline;

import io.headrace.api.task.Task;
import io.headrace.api.task.TaskExecutor;
import io.headrace.api.task.Work;
import io.headrace.api.task.Workers;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The workers that a step has started and not closed. A step that throws must not leave their threads to a server. */
final class OpenWorkers implements AutoCloseable {
    private final Set<Workers<?, ?>> open = ConcurrentHashMap.newKeySet();

    TaskExecutor watching(TaskExecutor executor) {
        return new TaskExecutor() {
            @Override
            public int parallelism() {
                return executor.parallelism();
            }

            @Override
            public <I extends Serializable, O extends Serializable> Workers<I, O> start(Work<I, O> work) {
                return watch(executor.start(work));
            }

            @Override
            public TaskExecutor local() {
                return watching(executor.local());
            }
        };
    }

    private <I extends Serializable, O extends Serializable> Workers<I, O> watch(Workers<I, O> workers) {
        open.add(workers);
        return new Workers<>() {
            @Override
            public List<O> run(List<Task<I>> tasks) {
                return workers.run(tasks);
            }

            @Override
            public void close() {
                open.remove(workers);
                workers.close();
            }
        };
    }

    @Override
    public void close() {
        open.forEach(Workers::close);
    }
}
