package io.headrace.highs;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;

/** Emptied instances of HiGHS, since making one takes as long as solving a small program. Thread-safe. */
final class InstancePool implements AutoCloseable {
    private static final int MOST = 64;

    /** An emptied instance keeps its memory, so one that held more rows and columns than this is freed. */
    private static final int SMALL = 2000;

    private final Deque<Spare> idle = new ArrayDeque<>();
    private boolean closed;

    private record Spare(SolveRunner instance, long thread) {}

    SolveRunner take() {
        return takeOwn().orElseGet(SolveRunner::new);
    }

    /** An instance stays with its thread, whose part of the native heap it lives in. */
    private synchronized Optional<SolveRunner> takeOwn() {
        for (Iterator<Spare> spares = idle.iterator(); spares.hasNext(); ) {
            Spare spare = spares.next();
            if (spare.thread == Thread.currentThread().getId()) {
                spares.remove();
                return Optional.of(spare.instance);
            }
        }
        return Optional.empty();
    }

    /** Keeps or frees an instance whose model had so many rows and columns. */
    void takeBack(SolveRunner instance, int size) {
        if (size <= SMALL) {
            instance.clear();
            if (keep(instance)) {
                return;
            }
        }
        instance.handle().close();
    }

    private synchronized boolean keep(SolveRunner instance) {
        if (idle.size() == MOST) {
            idle.removeLast().instance.handle().close();
        }
        return !closed
                && idle.offerFirst(new Spare(instance, Thread.currentThread().getId()));
    }

    @Override
    public synchronized void close() {
        closed = true;
        idle.forEach(spare -> spare.instance.handle().close());
        idle.clear();
    }
}
