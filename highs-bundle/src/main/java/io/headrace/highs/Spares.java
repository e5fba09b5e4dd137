package io.headrace.highs;

import java.util.ArrayDeque;
import java.util.Deque;

/** Emptied instances of HiGHS, since making one takes as long as solving a small program. Thread-safe. */
final class Spares implements AutoCloseable {
    private static final int MOST = 64;

    /** An emptied instance keeps its memory, so one that held more rows and columns than this is freed. */
    private static final int SMALL = 2000;

    private final Deque<SolveRunner> idle = new ArrayDeque<>();
    private boolean closed;

    SolveRunner take() {
        SolveRunner spare;
        synchronized (this) {
            spare = idle.pollFirst();
        }
        return spare == null ? new SolveRunner() : spare;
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
        return !closed && idle.size() < MOST && idle.offerFirst(instance);
    }

    @Override
    public synchronized void close() {
        closed = true;
        idle.forEach(instance -> instance.handle().close());
        idle.clear();
    }
}
