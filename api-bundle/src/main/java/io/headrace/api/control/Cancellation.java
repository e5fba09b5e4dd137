package io.headrace.api.control;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.annotation.versioning.ConsumerType;

/** Tells long work when to stop and hand back the best that it has. Cheap to ask, from any thread. */
@ConsumerType
@FunctionalInterface
public interface Cancellation {
    Cancellation NEVER = Optional::empty;

    /** Why the work should stop, if it should. Once present it stays so. */
    Optional<Reason> reason();

    /** Whether the work should stop now, for any reason. */
    default boolean isRequested() {
        return reason().isPresent();
    }

    /** The time until a limit will stop the work, for what cannot ask as it goes. Empty if no limit is known. */
    default Optional<Duration> remaining() {
        return Optional.empty();
    }

    /** The same stop, some time after it is first asked for and found. For work without which there is no result at all. */
    default Cancellation after(Duration grace) {
        AtomicReference<Optional<Long>> found = new AtomicReference<>(Optional.empty());
        return () -> reason().filter(why -> {
            long now = System.nanoTime();
            return now
                            - found.updateAndGet(first -> first.or(() -> Optional.of(now)))
                                    .orElse(now)
                    >= grace.toNanos();
        });
    }

    /** Why work was stopped. */
    enum Reason {
        INTERRUPTED,
        TIME_LIMIT
    }
}
