package io.headrace.highs;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongToIntFunction;

/** Owns one native HiGHS instance. It is freed on {@link #close}, or failing that when the handle is collected. */
final class NativeInstance implements AutoCloseable {
    private static final Cleaner CLEANER = Cleaner.create();

    private final long address;
    private final Cleaner.Cleanable cleanable;
    private boolean closed;

    NativeInstance() {
        long created = HighsApi.create();
        address = created;
        cleanable = CLEANER.register(this, () -> HighsApi.destroy(created));
    }

    /** Calls HiGHS, and keeps the instance from being collected meanwhile. */
    int call(LongToIntFunction function) {
        return (int) measure(function::applyAsInt);
    }

    double measure(LongToDoubleFunction function) {
        if (closed) {
            throw new IllegalStateException("The model is closed");
        }
        try {
            return function.applyAsDouble(address);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** As {@link #call}, for a function that fails only on bad arguments. */
    void require(String action, LongToIntFunction function) {
        if (call(function) == HighsApi.ERROR) {
            throw new IllegalArgumentException("HiGHS refused to " + action);
        }
    }

    int intInfo(String name) {
        int[] value = new int[1];
        call(highs -> HighsApi.getIntInfoValue(highs, name, value));
        return value[0];
    }

    @Override
    public void close() {
        closed = true;
        cleanable.clean();
    }
}
