package io.headrace.cluster.wire;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers objects from 0 by their identity, without keeping them alive. */
final class WeakNumbers {
    private final Map<Key, Long> numbers = new HashMap<>();
    private final ReferenceQueue<Object> gone = new ReferenceQueue<>();
    private long next;

    void add(Object object) {
        numbers.put(new Key(object, gone), next++);
    }

    @Nullable
    Long of(Object object) {
        return numbers.get(new Key(object, null));
    }

    /** The numbers of the objects that have been collected since the last call. */
    long[] collected() {
        return Stream.<Object>iterate(gone.poll(), Objects::nonNull, last -> gone.poll())
                .mapToLong(key -> Objects.requireNonNull(numbers.remove((Key) key)))
                .toArray();
    }

    private static final class Key extends WeakReference<Object> {
        private final int hash;

        Key(Object object, @Nullable ReferenceQueue<Object> queue) {
            super(object, queue);
            hash = System.identityHashCode(object);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            Object object = get();
            return this == other || (object != null && other instanceof Key key && key.refersTo(object));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
