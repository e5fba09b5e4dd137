package io.headrace.runtime.cli;

import io.headrace.api.control.Cancellation;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop, and holds the process until the best results are written. A second
 * signal ends it at once.
 */
final class Interruption {
    private static final long GRACE_SECONDS = 120;
    /** Programs such as timeout send one request twice, to the process and to its group. */
    private static final long ECHO_MILLIS = 100;

    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

    private Interruption() {}

    static Cancellation watch(String farewell) {
        AtomicBoolean requested = new AtomicBoolean();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!EXIT_CODE.isDone()) {
                requested.set(true);
                Console.say(farewell + " Another Ctrl-C ends it at once.");
                CompletableFuture.delayedExecutor(ECHO_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
                        .execute(() -> {
                            haltOn("INT", 130);
                            haltOn("TERM", 143);
                        });
                // The signal has already chosen the exit code, and only halting overrides it.
                Runtime.getRuntime()
                        .halt(EXIT_CODE
                                .completeOnTimeout(FailureReport.OTHER, GRACE_SECONDS, TimeUnit.SECONDS)
                                .join());
            }
        }));
        return () -> requested.get() ? Optional.of(Cancellation.Reason.INTERRUPTED) : Optional.empty();
    }

    static void finished(int code) {
        EXIT_CODE.complete(code);
    }

    /** Java has no official way to see a second signal, and the compiler refuses the customary one by name. */
    private static void haltOn(String name, int code) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object halting = Proxy.newProxyInstance(
                    handler.getClassLoader(), new Class<?>[] {handler}, (self, method, arguments) -> {
                        Console.say("Ended at once.");
                        Runtime.getRuntime().halt(code);
                        return self;
                    });
            signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), halting);
        } catch (ReflectiveOperationException e) {
            Console.say("This Java does not pass on another SIG" + name + ".");
        }
    }
}
