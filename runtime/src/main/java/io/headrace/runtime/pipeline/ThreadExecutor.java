package io.headrace.runtime.pipeline;

import io.headrace.api.task.Task;
import io.headrace.api.task.TaskExecutor;
import io.headrace.api.task.Work;
import io.headrace.api.task.WorkerContext;
import io.headrace.api.task.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;

/**
 * Runs tasks on threads of this process. Each lane has a worker of its own, and a task's key picks the lane. The calling
 * thread is the first lane, since waking a thread can take as long as a small task.
 */
record ThreadExecutor(int parallelism, WorkerContext context) implements TaskExecutor {
    @Override
    public <I extends Serializable, O extends Serializable> Workers<I, O> start(Work<I, O> work) {
        List<WorkerLane<I, O>> lanes = IntStream.range(0, parallelism)
                .mapToObj(lane -> new WorkerLane<>(() -> work.start(context), lane == 0))
                .toList();
        return new Workers<>() {
            @Override
            public List<O> run(List<Task<I>> tasks) {
                List<CompletableFuture<O>> outputs = new ArrayList<>();
                for (Task<I> task : tasks) {
                    outputs.add(
                            lanes.get(Math.floorMod(task.key(), lanes.size())).add(task.input()));
                }
                for (int lane = lanes.size() - 1; lane >= 0; lane--) {
                    lanes.get(lane).go();
                }
                return await(outputs);
            }

            @Override
            public void close() {
                await(lanes.stream().map(WorkerLane::close).toList());
            }
        };
    }

    /** Waits for all before it throws, so that no task outlives the call. */
    private static <T> List<T> await(List<CompletableFuture<T>> results) {
        for (CompletableFuture<T> result : results) {
            if (!WorkerLane.comesSoon(result::isDone)) {
                result.handle((value, failure) -> true).join();
            }
        }
        try {
            return results.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
