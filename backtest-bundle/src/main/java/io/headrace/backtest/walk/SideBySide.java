package io.headrace.backtest.walk;

import io.headrace.api.step.RunContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** Lets walks take turns on a run's threads, so that a run that is stopped has come about as far with each. */
public final class SideBySide {
    private final RunContext context;
    private final int threads;
    private final Queue<StrategyWalk> waiting;
    private int running;
    private boolean failed;

    private SideBySide(List<StrategyWalk> walks, RunContext context) {
        this.context = context;
        threads = Math.min(walks.size(), context.executor().local().parallelism());
        waiting = new PriorityQueue<>(
                Comparator.<StrategyWalk>comparingInt(walk -> walk.settled().size())
                        .thenComparingInt(walks::indexOf));
        walks.stream().filter(StrategyWalk::goesOn).forEach(waiting::add);
    }

    /** Returns once all have ended, or the run is stopped. */
    public static void run(List<StrategyWalk> walks, RunContext context) {
        SideBySide turns = new SideBySide(walks, context);
        ExecutorService pool = Executors.newFixedThreadPool(turns.threads);
        CompletableFuture<?>[] started = IntStream.range(0, turns.threads)
                .mapToObj(thread -> CompletableFuture.runAsync(turns::work, pool))
                .toArray(CompletableFuture<?>[]::new);
        pool.shutdown();
        try {
            CompletableFuture.allOf(started).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void work() {
        for (Optional<StrategyWalk> next = take(); next.isPresent(); next = take()) {
            boolean sound = false;
            try {
                next.get().advance(context.sharedBy(atOnce()));
                sound = true;
            } finally {
                putBack(next.get(), sound);
            }
        }
    }

    /** The one that is furthest behind. */
    private synchronized Optional<StrategyWalk> take() {
        if (failed || waiting.isEmpty() || context.cancellation().isRequested()) {
            return Optional.empty();
        }
        running++;
        return Optional.of(waiting.remove());
    }

    private synchronized int atOnce() {
        return Math.min(threads, running + waiting.size());
    }

    private synchronized void putBack(StrategyWalk walk, boolean sound) {
        running--;
        failed |= !sound;
        if (walk.goesOn()) {
            waiting.add(walk);
        }
    }
}
