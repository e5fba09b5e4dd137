package io.headrace.runtime.pipeline;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Passes on a step's progress, and shows that the step is alive while it has nothing to say. */
final class Heartbeat implements Consumer<String>, AutoCloseable {
    private static final long QUIET_SECONDS = 10;

    private final String step;
    private final Consumer<String> listener;
    private final long started = System.nanoTime();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> beats;
    private volatile double lastMessage;

    Heartbeat(String step, Consumer<String> listener) {
        this.step = step;
        this.listener = listener;
        beats = clock.scheduleWithFixedDelay(this::beat, 1, 1, TimeUnit.SECONDS);
    }

    double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    private void beat() {
        if (seconds() - lastMessage >= QUIET_SECONDS) {
            accept("still working after " + Math.round(seconds()) + " s");
        }
    }

    @Override
    public void accept(String message) {
        lastMessage = seconds();
        listener.accept(step + ": " + message);
    }

    @Override
    public void close() {
        beats.cancel(false);
        clock.shutdown();
    }
}
