package io.headrace.cluster.wire;

import io.headrace.api.task.Shared;
import io.headrace.api.task.SharedList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** The {@link Shared} parts that one session has been sent. Its {@link KeptParts} must unpack every message, in order. */
public final class SentParts {
    /** A list is known again by any of so many of its last elements. */
    private static final int TAIL = 8;

    private final MessageCodec codec;
    private final WeakNumbers numbers = new WeakNumbers();
    private final IdentityHashMap<Object, List<?>> listsByTail = new IdentityHashMap<>();

    /** Stands for a part that was sent before. */
    record Known(long number) implements Serializable {}

    /** Stands for a list, as the change from one that was sent before. */
    record Changed(long base, int[] dropped, Serializable[] added) implements Serializable {}

    public SentParts(MessageCodec codec) {
        this.codec = codec;
    }

    /** Writes the message, then the parts that are new in it, then the numbers of those that nobody can send again. */
    public byte[] pack(Object message) throws IOException {
        List<Object> fresh = new ArrayList<>();
        List<List<?>> bases = new ArrayList<>();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out =
                codec.output(bytes, part -> part instanceof Shared ? standIn(part, fresh, bases) : part)) {
            out.writeObject(message);
            out.writeObject(fresh.toArray());
            out.writeObject(numbers.collected());
        }
        bases.forEach(base -> tail(base).forEach(listsByTail::remove));
        for (Object part : fresh) {
            numbers.add(part);
            if (part instanceof SharedList<?> list) {
                tail(list).forEach(element -> listsByTail.put(element, list));
            }
        }
        return bytes.toByteArray();
    }

    private Object standIn(Object part, List<Object> fresh, List<List<?>> bases) {
        Long number = numbers.of(part);
        if (number != null) {
            return new Known(number);
        }
        fresh.add(part);
        if (part instanceof SharedList<?> list) {
            for (int index = list.size() - 1; index >= 0; index--) {
                List<?> base = listsByTail.get(list.get(index));
                if (base != null) {
                    bases.add(base);
                    return change(base, list);
                }
            }
        }
        return part;
    }

    @SuppressWarnings("ReferenceEquality") // equal elements need not be alike, as 0.0 and -0.0 may show
    private Changed change(List<?> base, List<?> list) {
        BitSet dropped = new BitSet();
        int kept = 0;
        for (int index = 0; index < base.size(); index++) {
            if (kept < list.size() && base.get(index) == list.get(kept)) {
                kept++;
            } else {
                dropped.set(index);
            }
        }
        return new Changed(
                Objects.requireNonNull(numbers.of(base)),
                dropped.stream().toArray(),
                list.subList(kept, list.size()).toArray(new Serializable[0]));
    }

    private static List<?> tail(List<?> list) {
        return list.subList(Math.max(0, list.size() - TAIL), list.size());
    }
}
