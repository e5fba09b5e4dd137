package io.headrace.sddp.work;

import io.headrace.api.task.Task;
import io.headrace.api.task.TaskExecutor;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.api.task.Workers;
import io.headrace.sddp.model.Model;
import io.headrace.sddp.selection.CutSelection;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** The workers of one training. */
public final class Crew implements AutoCloseable {
    private final Workers<Job<?>, Serializable> workers;

    private record Brief(Model model, CutSelection selection) implements Work<Job<?>, Serializable> {
        @Override
        public boolean isStateless() {
            return true;
        }

        @Override
        public Worker<Job<?>, Serializable> start(WorkerContext context) {
            return new Workshop(model, selection, context);
        }
    }

    public Crew(TaskExecutor executor, Model model, CutSelection selection) {
        workers = executor.start(new Brief(model, selection));
    }

    /** The results in the order of the jobs. */
    @SuppressWarnings("unchecked") // a workshop answers each job with that job's result
    public <O extends Serializable> List<O> run(List<? extends Job<O>> jobs) {
        return (List<O>) workers.run(IntStream.range(0, jobs.size())
                .mapToObj(index -> new Task<Job<?>>(index, jobs.get(index)))
                .toList());
    }

    @Override
    public void close() {
        workers.close();
    }
}
