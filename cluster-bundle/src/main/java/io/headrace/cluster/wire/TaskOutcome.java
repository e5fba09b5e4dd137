package io.headrace.cluster.wire;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What came of an {@link TaskOrder}. A replay has neither output nor failure. */
public record TaskOutcome(
        int ticket,
        int lane,
        @Nullable Serializable output,
        @Nullable Throwable failure,
        long nanos) implements Serializable {}
