package io.headrace.cluster.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.task.Shared;
import io.headrace.api.task.SharedList;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WireTest {
    private final MessageCodec codec = MessageCodec.fixed();
    private final SentParts sent = new SentParts(codec);
    private final KeptParts kept = new KeptParts(codec);

    private record Table(double[] values) implements Shared {}

    private static final class Hooked implements Serializable {
        private void readObject(ObjectInputStream in) {
            throw new AssertionError("Its code has run");
        }
    }

    static Stream<Object> notPlain() {
        return Stream.of(
                new File("a"), new PriorityQueue<>(), List.<Object>of(new File[0], 1), new Hooked(), (Supplier<String>
                                & Serializable)
                        () -> "code");
    }

    @ParameterizedTest
    @MethodSource("notPlain")
    void whatIsNotOnTheListIsNeitherPackedNorUnpacked(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream unchecked = new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> type) throws IOException {
                writeShort(-1);
            }
        }) {
            unchecked.writeObject(List.of(value));
        }

        assertThatThrownBy(() -> codec.pack(List.of(value))).isInstanceOf(NotSerializableException.class);
        assertThatThrownBy(() -> codec.unpack(bytes.toByteArray(), List.class))
                .isInstanceOf(InvalidClassException.class)
                .hasMessageContaining("REJECTED");
    }

    @Test
    void plainDataArrivesAsItWas() throws IOException {
        List<Object> values = List.of(
                -0.0,
                Double.MIN_VALUE,
                "Å",
                Duration.ofHours(3),
                ZonedDateTime.parse("2027-03-28T03:00+02:00[Europe/Oslo]"),
                new LinkedHashMap<>(Map.of("a", List.of(1L))));
        assertThat(codec.unpack(codec.pack(values), Object.class)).isEqualTo(values);
    }

    @Test
    void aSharedPartTravelsOnce() throws IOException {
        Table table = new Table(new Random(1).doubles(10_000).toArray());
        byte[] first = sent.pack(List.of(table, table));
        byte[] second = sent.pack(List.of(table));

        assertThat(first.length).isBetween(80_000, 81_000);
        assertThat(second.length).isLessThan(500);
        Object arrived = kept.unpack(first, List.class).get(0);
        assertThat(((Table) arrived).values()).isEqualTo(table.values());
        assertThat(kept.unpack(second, List.class).get(0)).isSameAs(arrived);
    }

    @Test
    void listsThatGrowFromOneRootCostOnlyTheirChanges() throws IOException {
        Random random = new Random(2);
        List<String> root = SharedList.copyOf(List.of("root"));
        List<List<String>> pools = new ArrayList<>(List.of(root, root, root));
        for (int step = 0; step < 3000; step++) {
            int pool = random.nextInt(pools.size());
            List<String> next = new ArrayList<>(pools.get(pool));
            if (random.nextInt(4) == 0) {
                next.remove(random.nextBoolean() ? next.size() - 1 : random.nextInt(next.size()));
            }
            next.add("cut " + step);
            pools.set(pool, SharedList.copyOf(next));

            byte[] message = sent.pack(List.copyOf(pools));
            assertThat(kept.unpack(message, Object.class)).isEqualTo(pools);
            assertThat(message.length).as("step %s", step).isLessThan(1000);
        }
        assertThat(pools).allMatch(pool -> pool.size() > 500);
    }

    @Test
    void aListInAnotherOrderArrivesInThatOrder() throws IOException {
        for (List<String> list : List.of(List.of("a", "b", "c"), List.of("c", "a", "a", "b"), List.<String>of())) {
            assertThat(kept.unpack(sent.pack(SharedList.copyOf(list)), Object.class))
                    .isEqualTo(list);
        }
    }

    @Test
    @Timeout(60)
    void aPartThatTheDriverHasLetGoIsFreedOnTheWorker() throws IOException {
        kept.unpack(sent.pack(new Table(new double[1])), Table.class);
        assertThat(kept.size()).isOne();
        while (kept.size() > 0 && !Thread.currentThread().isInterrupted()) {
            System.gc();
            kept.unpack(sent.pack("nothing"), String.class);
        }
        assertThat(kept.size()).isZero();
    }
}
