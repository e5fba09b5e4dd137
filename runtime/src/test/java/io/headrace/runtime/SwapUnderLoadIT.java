package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.lp.LpSolver;
import io.headrace.api.platform.Outline;
import io.headrace.runtime.swap.Lease;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Swaps a vendor's bundle and the HiGHS bundle 200 times each, while jobs run without a pause. */
@org.junit.jupiter.api.condition.EnabledOnOs(
        value = org.junit.jupiter.api.condition.OS.LINUX,
        disabledReason = "It counts handles and mappings in /proc")
class SwapUnderLoadIT {
    private static final int WARM_UP = 10;
    private static final int SWAPS = 200;

    private final List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    private final Queue<String> faults = new ConcurrentLinkedQueue<>();
    private final AtomicInteger swaps = new AtomicInteger();
    private final AtomicInteger jobs = new AtomicInteger();
    private final AtomicInteger overtaken = new AtomicInteger();
    private Live live;
    private TestJar highs;

    private record Resources(long threads, long handles, long libraries, long bundles) {}

    @Test
    void noJobFailsOrMixesVersionsAndNothingLeaks(@TempDir Path home) throws Exception {
        String processor = System.getProperty("os.arch").equals("aarch64") ? "aarch64" : "x86-64";
        highs = TestJar.copyOf(
                Program.HOME.resolve("bundles/highs-bundle.jar"),
                name -> !name.startsWith("native/") || name.startsWith("native/linux-" + processor));
        try (Live platform = new Live(home)) {
            live = platform;
            live.run("{use: shop}");
            swap();
            swapUnderLoad(WARM_UP);
            Resources before = atRest();
            swapUnderLoad(SWAPS);
            Resources after = atRest();

            System.out.printf(
                    "%d jobs, %d of them overtaken by a swap: %s, then %s%n",
                    jobs.get(), overtaken.get(), before, after);
            assertThat(faults).isEmpty();
            assertThat(overtaken)
                    .as("jobs whose versions were replaced while they ran")
                    .hasPositiveValue();
            // Java starts and ends a few threads of its own, with their files.
            assertThat(after.threads()).isLessThanOrEqualTo(before.threads() + 3);
            assertThat(after.handles()).isLessThanOrEqualTo(before.handles() + 3);
            assertThat(after.libraries()).isPositive().isLessThanOrEqualTo(before.libraries());
            assertThat(after.bundles()).isEqualTo(before.bundles());
        }
    }

    private void swapUnderLoad(int count) throws Exception {
        AtomicBoolean going = new AtomicBoolean(true);
        List<Thread> load = Stream.generate(() -> new Thread(() -> {
                    while (going.get()) {
                        runOne();
                    }
                }))
                .limit(2)
                .toList();
        load.forEach(Thread::start);
        try {
            for (int i = 0; i < count && faults.isEmpty(); i++) {
                int before = jobs.get();
                swap();
                Live.eventually("a job between two swaps", () -> jobs.get() > before);
            }
        } finally {
            going.set(false);
            for (Thread thread : load) {
                thread.join();
            }
        }
    }

    private void swap() throws IOException {
        int build = swaps.get() + 1;
        live.deploy("acme.jar", TestJar.marker(build));
        live.deploy("highs.jar", highs.version(build + ".0.0"));
        swaps.set(build);
        try (Lease lease = live.operations.lease()) {
            Stream.of(
                            lease.resolve("marker").orElseThrow(),
                            lease.ranked(LpSolver.class).get(0))
                    .forEach(provider ->
                            loaders.add(new WeakReference<>(provider.getClass().getClassLoader())));
        }
    }

    private void runOne() {
        try {
            int atStart = swaps.get();
            List<Outline.Entry> steps = live.run(
                            "{id: first, use: marker}, {use: shop, time_limit: 1h}, {id: last, use: marker}")
                    .steps();
            Outline.Entry first = steps.get(0);
            Outline.Entry last = steps.get(2);
            int build = (int) last.figures().get(0).value();
            int solverBuild = (int) last.figures().get(1).value();
            assertThat(last.figures()).isEqualTo(first.figures());
            assertThat(List.of(first.version(), last.version())).containsOnly(build + ".0.0");
            assertThat(steps).extracting(Outline.Entry::solver).containsOnly("highs " + solverBuild + ".0.0");
            assertThat(Math.min(build, solverBuild))
                    .as("the builds of a job that began after a swap")
                    .isGreaterThanOrEqualTo(atStart);
            assertThat(steps.get(1).figures().get(0).value()).isCloseTo(7000, within(1e-6));
            overtaken.addAndGet(swaps.get() > solverBuild ? 1 : 0);
        } catch (IOException | RuntimeException | AssertionError e) {
            faults.add(e.toString());
        }
        jobs.incrementAndGet();
    }

    /** Once every class loader but the two live ones is collected. */
    private Resources atRest() throws Exception {
        Live.eventually("the collection of the old class loaders", () -> {
            // JNA's weak maps drop their dead entries only when they are used.
            live.run("{use: shop}");
            System.gc();
            Thread.sleep(200);
            return loaders.stream().filter(loader -> !loader.refersTo(null)).count() == 2;
        });
        try (Stream<Path> threads = Files.list(Path.of("/proc/self/task"));
                Stream<Path> handles = Files.list(Path.of("/proc/self/fd"))) {
            return new Resources(
                    threads.count(),
                    handles.count(),
                    Files.readAllLines(Path.of("/proc/self/maps")).stream()
                            .filter(line -> line.matches(".*(highs|jna).*"))
                            .count(),
                    live.bundlesInFelix());
        }
    }
}
