package io.headrace.highs;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpStatus;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * A solve on a thread of its own, which its caller can leave. HiGHS does not ask whether to stop in presolve, in
 * crossover or in a sub-MIP, and each can take minutes.
 */
final class DetachedSolve {
    private static final long LOOK_MILLIS = 50;

    /** HiGHS gets half a second to stop by itself. */
    private static final int LOOKS_AFTER_A_STOP = 10;

    private static final long STACK_BYTES = 16 << 20;
    private static final AtomicInteger RUNNING = new AtomicInteger();

    private final CompletableFuture<LpStatus> status = new CompletableFuture<>();

    DetachedSolve(Supplier<LpStatus> solve) {
        RUNNING.incrementAndGet();
        Thread thread = new Thread(null, () -> perform(solve), "highs-solve", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
    }

    /** Whether any is inside HiGHS, which must then stay linked. */
    static boolean anyIsRunning() {
        return RUNNING.get() > 0;
    }

    /** Empty if it still runs a while after it was told to stop. */
    Optional<LpStatus> await(Cancellation cancellation) {
        for (int unheard = 0;
                unheard < LOOKS_AFTER_A_STOP && !status.isDone();
                unheard += cancellation.isRequested() ? 1 : 0) {
            status.handle((result, failure) -> true)
                    .completeOnTimeout(false, LOOK_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
        }
        try {
            return status.isDone() ? Optional.of(status.join()) : Optional.empty();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Waits for its end, whose result no one needs any more. */
    void join() {
        status.handle((result, failure) -> true).join();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // no one is left to hear of a failure
    void atEnd(Runnable action) {
        status.whenComplete((result, failure) -> action.run());
    }

    private void perform(Supplier<LpStatus> solve) {
        try {
            LpStatus result = solve.get();
            RUNNING.decrementAndGet();
            status.complete(result);
        } catch (RuntimeException | Error e) {
            RUNNING.decrementAndGet();
            status.completeExceptionally(e);
        }
    }
}
