package io.headrace.runtime.cli;

import io.headrace.api.control.Cancellation;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Turns Ctrl-C and SIGTERM into a request to stop, and holds the process until the best results are written. */
final class Interruption {
    private static final long GRACE_SECONDS = 120;
    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

    private Interruption() {}

    static Cancellation watch(String farewell) {
        AtomicBoolean requested = new AtomicBoolean();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!EXIT_CODE.isDone()) {
                requested.set(true);
                Console.say(farewell);
                // The signal has already chosen the exit code, and only halting overrides it.
                Runtime.getRuntime()
                        .halt(EXIT_CODE
                                .completeOnTimeout(Failures.OTHER, GRACE_SECONDS, TimeUnit.SECONDS)
                                .join());
            }
        }));
        return () -> requested.get() ? Optional.of(Cancellation.Reason.INTERRUPTED) : Optional.empty();
    }

    static void finished(int code) {
        EXIT_CODE.complete(code);
    }
}
