package io.headrace.cluster.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.cluster.Driver;
import io.headrace.api.cluster.WorkerInfo;
import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.provider.Provider;
import io.headrace.api.task.Task;
import io.headrace.api.task.Work;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.api.task.Workers;
import java.io.File;
import java.io.Serializable;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class RemoteWorkersTest {
    private static final AtomicInteger OPEN_WORKERS = new AtomicInteger();
    private static volatile UnaryOperator<Serializable> script;

    private final LocalLink link = new LocalLink();
    private Driver.Job job;
    private Driver.Executor executor;

    private record Named(String name, String description) implements Provider {}

    private record Term(int key, long value) implements Serializable {}

    /** Gives the sum of each key's terms so far. */
    private record Sums(double[] ballast) implements Work<Term, Long> {
        @Override
        public Worker<Term, Long> start(WorkerContext context) {
            Map<Integer, Long> sums = new HashMap<>();
            return term -> sums.merge(term.key, term.value, Long::sum);
        }
    }

    private record Scripted(boolean isStateless) implements Work<Serializable, Serializable> {
        @Override
        public Worker<Serializable, Serializable> start(WorkerContext context) {
            OPEN_WORKERS.incrementAndGet();
            return new Worker<>() {
                @Override
                public Serializable perform(Serializable input) {
                    return script.apply(input);
                }

                @Override
                public void close() {
                    OPEN_WORKERS.decrementAndGet();
                }
            };
        }
    }

    private <I extends Serializable, O extends Serializable> Workers<I, O> start(Work<I, O> work) {
        return start(work, Duration.ofMinutes(1), Cancellation.NEVER);
    }

    private <I extends Serializable, O extends Serializable> Workers<I, O> start(
            Work<I, O> work, Duration patience, Cancellation cancellation) {
        job = new ClusterDriver(link, patience).begin();
        executor = job.executor(new Named("test", "A test."), null, null, cancellation, line -> {});
        return executor.start(work);
    }

    @AfterEach
    void everyWorkerIsClosedWithItsJob() {
        job.close();
        while (OPEN_WORKERS.get() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(1_000_000);
        }
        assertThat(OPEN_WORKERS).hasValue(0);
        link.close();
    }

    private WorkerInfo worker(String name) {
        return executor.workers().stream()
                .filter(worker -> worker.name().equals(name))
                .findFirst()
                .orElse(new WorkerInfo(name, 0, WorkerInfo.State.LOST, "", 0, 0, 0, 0, 0, 0, 0));
    }

    private static void round(Workers<Term, Long> workers, int keys, long round) {
        assertThat(workers.run(IntStream.range(0, keys)
                        .mapToObj(key -> new Task<>(key, new Term(key, round)))
                        .toList()))
                .isEqualTo(Collections.nCopies(keys, round * (round + 1) / 2));
    }

    private static List<Task<Serializable>> numbers(int count) {
        return IntStream.range(0, count)
                .mapToObj(number -> new Task<Serializable>(number, number))
                .toList();
    }

    @Test
    void keysAreSharedOutByThreadsAndStayAndTheWorkIsSentOnce() {
        link.join("one", 1);
        link.join("three", 3);
        Workers<Term, Long> workers = start(new Sums(new double[100_000]));
        for (int round = 1; round <= 10; round++) {
            round(workers, 8, round);
        }

        assertThat(List.of(worker("one").tasks(), worker("three").tasks())).containsExactly(20L, 60L);
        assertThat(executor.workers()).allSatisfy(worker -> {
            assertThat(worker.replayed()).isZero();
            assertThat(worker.bytesSent()).isBetween(800_000L, 850_000L);
        });
    }

    @Test
    void tasksWithOneKeyKeepTheirOrderWithinARun() {
        link.join("a", 2);
        assertThat(start(new Sums(null))
                        .run(List.of(
                                new Task<>(-5, new Term(0, 1)),
                                new Task<>(7, new Term(1, 10)),
                                new Task<>(-5, new Term(0, 2)),
                                new Task<>(-5, new Term(0, 4)))))
                .containsExactly(1L, 10L, 3L, 7L);
    }

    @Test
    void onlyALostWorkersKeysAreReplayed() {
        WorkerTransport.WorkerAddress doomed = link.join("doomed", 1);
        link.join("heir", 1);
        Workers<Term, Long> workers = start(new Sums(null));
        for (int round = 1; round <= 9; round++) {
            if (round == 6) {
                link.lose(doomed);
            }
            round(workers, 4, round);
        }

        assertThat(worker("heir").replayed()).isEqualTo(2 * 5);
        assertThat(worker("heir").tasks()).isEqualTo(2 * 5 + 4 * 4);
        assertThat(worker("doomed").state()).isEqualTo(WorkerInfo.State.LOST);
    }

    @Test
    void aLateWorkerCatchesUpAndTakesItsShare() {
        link.join("early", 1);
        Workers<Term, Long> workers = start(new Sums(null));
        int round = 0;
        while (worker("late").tasks() == 0) {
            if (round == 50) {
                link.join("late", 2);
            }
            round(workers, 9, ++round);
        }
        for (int settled = round + 50; round < settled; ) {
            round(workers, 9, ++round);
        }
        long before = worker("late").tasks();
        round(workers, 9, ++round);

        assertThat(worker("late").tasks() - before).isEqualTo(6);
        assertThat(worker("early").replayed()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void noComingOrGoingChangesAnOutput(int seed) {
        Random random = new Random(seed);
        link.join("first", 2);
        Workers<Term, Long> workers = start(new Sums(null));
        for (int round = 1; round <= 150; round++) {
            if (random.nextInt(8) == 0) {
                link.join("w" + round, 1 + random.nextInt(3));
            }
            List<WorkerTransport.WorkerAddress> present = link.members();
            if (random.nextInt(8) == 0 && present.size() > 1) {
                link.lose(present.get(random.nextInt(present.size())));
            }
            round(workers, 11, round);
        }
        assertThat(executor.workers().stream().mapToLong(WorkerInfo::tasks).sum())
                .isEqualTo(150 * 11);
    }

    @Test
    void aWorkerThatJoinsWithinOneLongRunTakesWhatWaits() {
        link.join("early", 1);
        CountDownLatch others = new CountDownLatch(5);
        script = input -> {
            if (input.equals(0)) {
                link.join("late", 1);
                while (others.getCount() > 0) {
                    LockSupport.parkNanos(1_000_000);
                }
            }
            others.countDown();
            return input;
        };

        assertThat(start(new Scripted(true)).run(numbers(6))).containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(worker("late").tasks()).isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theEarliestFailureIsThrownAsItself(boolean stateless) {
        link.join("a", 2);
        link.join("b", 1);
        script = input -> {
            if ((int) input >= 2) {
                throw new InvalidInputException(Location.NOWHERE, "Task " + input + ".", "Mend it.");
            }
            return input;
        };
        Workers<Serializable, Serializable> workers = start(new Scripted(stateless));

        assertThatThrownBy(() -> workers.run(numbers(7)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("Task 2. Mend it.");
        assertThat(workers.run(numbers(2))).containsExactly(0, 1);
        assertThat(workers.run(List.of())).isEmpty();
    }

    @Test
    void whatIsNotPlainDataIsNamed() {
        link.join("a", 1);
        script = input -> new File("output");
        Workers<Serializable, Serializable> workers = start(new Scripted(true));

        assertThatThrownBy(() -> workers.run(List.of(new Task<>(0, new Random()))))
                .isInstanceOf(StepFailedException.class)
                .hasMessageContaining("java.util.Random is not plain data");
        assertThatThrownBy(() -> workers.run(numbers(1)))
                .isInstanceOf(StepFailedException.class)
                .hasMessageContaining("java.io.File is not plain data");
    }

    @Test
    void aTaskThatBringsEveryWorkerDownFailsItsStep() {
        link.join("w", 1);
        script = input -> {
            WorkerTransport.WorkerAddress own = link.members().get(0);
            link.join("w", 1);
            link.lose(own);
            return input;
        };
        assertThatThrownBy(() -> start(new Scripted(true)).run(numbers(1)))
                .hasMessageContaining("lost its worker 10 times");
    }

    @Test
    void aWorkerThatRunsOutOfMemoryHandsItsTasksOn() {
        link.join("small", 1);
        link.join("large", 1);
        AtomicInteger tries = new AtomicInteger();
        script = input -> {
            if (tries.incrementAndGet() == 1) {
                throw new OutOfMemoryError("Java heap space");
            }
            return input;
        };

        assertThat(start(new Scripted(true)).run(numbers(1))).containsExactly(0);
        assertThat(worker("small").reason()).isEqualTo("it ran out of memory");
        assertThat(worker("large").tasks()).isEqualTo(1);
    }

    @Test
    void withNoWorkerThatFitsItSaysWhy() {
        link.join("other", 1, "it runs Java 21");
        assertThatThrownBy(() -> start(new Scripted(true), Duration.ofMillis(100), Cancellation.NEVER)
                        .run(numbers(1)))
                .isInstanceOf(StepFailedException.class)
                .hasMessageContaining("within 0.1 s. other refused them, since it runs Java 21.");
    }

    @Test
    void aStopEndsTheWaitForAWorker() {
        assertThatThrownBy(() -> start(
                                new Scripted(true),
                                Duration.ofDays(1),
                                () -> Optional.of(Cancellation.Reason.INTERRUPTED))
                        .run(numbers(1)))
                .hasMessageContaining("stopped while it waited");
    }
}
