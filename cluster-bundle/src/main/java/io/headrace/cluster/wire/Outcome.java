package io.headrace.cluster.wire;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What came of an {@link Order}. A replay has neither output nor failure. */
public record Outcome(
        int ticket,
        int lane,
        @Nullable Serializable output,
        @Nullable Throwable failure,
        long nanos) implements Serializable {}
