package io.headrace.runtime.pipeline;

import io.headrace.api.task.Task;
import io.headrace.api.task.TaskExecutor;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.api.task.Workers;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs tasks on threads of this process. Each thread has a worker of its own, and a task's key picks the thread. */
record ThreadExecutor(int parallelism, WorkerContext context) implements TaskExecutor {
    @Override
    public <I extends Serializable, O extends Serializable> Workers<I, O> start(Work<I, O> work) {
        List<Lane<I, O>> lanes = Stream.generate(() -> new Lane<>(() -> work.start(context)))
                .limit(parallelism)
                .toList();
        return new Workers<>() {
            @Override
            public List<O> run(List<Task<I>> tasks) {
                return await(tasks.stream()
                        .map(task -> lanes.get(Math.floorMod(task.key(), lanes.size()))
                                .submit(task.input()))
                        .toList());
            }

            @Override
            public void close() {
                await(lanes.stream().map(Lane::close).toList());
            }
        };
    }

    /** Waits for all before it throws, so that no task outlives the call. */
    private static <T> List<T> await(List<CompletableFuture<T>> results) {
        results.forEach(result -> result.handle((value, failure) -> true).join());
        try {
            return results.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static final class Lane<I, O> {
        private final ExecutorService thread = Executors.newSingleThreadExecutor();
        private final Supplier<Worker<I, O>> starter;
        private @Nullable Worker<I, O> worker;

        Lane(Supplier<Worker<I, O>> starter) {
            this.starter = starter;
        }

        CompletableFuture<O> submit(I input) {
            return CompletableFuture.supplyAsync(
                    () -> {
                        if (worker == null) {
                            worker = starter.get();
                        }
                        return worker.perform(input);
                    },
                    thread);
        }

        CompletableFuture<Void> close() {
            if (thread.isShutdown()) {
                return CompletableFuture.allOf();
            }
            CompletableFuture<Void> closed =
                    CompletableFuture.runAsync(() -> Optional.ofNullable(worker).ifPresent(Worker::close), thread);
            thread.shutdown();
            return closed;
        }
    }
}
