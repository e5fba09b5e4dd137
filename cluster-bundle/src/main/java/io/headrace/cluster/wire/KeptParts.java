package io.headrace.cluster.wire;

import io.headrace.api.task.SharedList;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The worker's end of {@link SentParts}. */
public final class KeptParts {
    private final MessageCodec codec;
    private final Map<Long, Object> parts = new HashMap<>();
    private long next;

    public KeptParts(MessageCodec codec) {
        this.codec = codec;
    }

    public <T> T unpack(byte[] bytes, Class<T> type) throws IOException {
        try (ObjectInputStream in = codec.input(bytes, this::resolve)) {
            T message = MessageCodec.read(in, type);
            for (Object part : MessageCodec.read(in, Object[].class)) {
                parts.put(next++, part);
            }
            Arrays.stream(MessageCodec.read(in, long[].class)).forEach(parts::remove);
            return message;
        }
    }

    int size() {
        return parts.size();
    }

    private Object resolve(Object found) {
        if (found instanceof SentParts.Known known) {
            return part(known.number());
        }
        if (found instanceof SentParts.Changed change) {
            List<?> base = (List<?>) part(change.base());
            List<Serializable> elements = new ArrayList<>(base.size() + change.added().length);
            for (int index = 0; index < base.size(); index++) {
                if (Arrays.binarySearch(change.dropped(), index) < 0) {
                    elements.add((Serializable) base.get(index));
                }
            }
            elements.addAll(Arrays.asList(change.added()));
            return SharedList.copyOf(elements);
        }
        return found;
    }

    private Object part(long number) {
        return Objects.requireNonNull(parts.get(number), "A message refers to a part that was never sent");
    }
}
