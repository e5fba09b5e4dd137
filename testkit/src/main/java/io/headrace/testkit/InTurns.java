package io.headrace.testkit;

import io.headrace.api.task.Task;
import io.headrace.api.task.TaskExecutor;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.api.task.Workers;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** Several workers on the caller's thread. */
public record InTurns(int parallelism, WorkerContext context) implements TaskExecutor {
    @Override
    public <I extends Serializable, O extends Serializable> Workers<I, O> start(Work<I, O> work) {
        List<Worker<I, O>> workers =
                Stream.generate(() -> work.start(context)).limit(parallelism).toList();
        return new Workers<>() {
            @Override
            public List<O> run(List<Task<I>> tasks) {
                return tasks.stream()
                        .map(task -> workers.get(Math.floorMod(task.key(), parallelism))
                                .perform(task.input()))
                        .toList();
            }

            @Override
            public void close() {
                workers.forEach(Worker::close);
            }
        };
    }
}
