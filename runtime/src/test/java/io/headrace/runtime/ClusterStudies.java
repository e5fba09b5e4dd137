package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the cluster's tests run, and how they compare two runs. */
final class ClusterStudies {
    private static final String VALLEY = """
            format: 1
            time: {start: 2027-01-11T00:00Z, step: 1h, steps: 8}
            market: {price: 30}
            reservoirs:
              - {name: Upper, max_volume: 3, start_volume: 1.1, inflow: 20, end_value: 9000}
              - {name: Lower, max_volume: 0.5, start_volume: 0.2, inflow: 3, end_value: 4000}
            plants:
              - {name: High, from: Upper, to: Lower, curve: [[0, 0], [40, 30], [70, 48], [100, 61]]}
              - {name: Low, from: Lower, curve: [[0, 0], [50, 27], [90, 43]]}
            pipeline:
              - {use: ensemble, price: %s}
            """.formatted(IntStream.range(0, 24)
            .mapToObj(path -> IntStream.range(0, 8)
                    .mapToObj(step -> 30 + (path * 37 + step * step * 53 + path * step * 11) % 41 - 20)
                    .toList())
            .toList());

    /** L-shaped subproblems, in the form that takes the most rounds, and wait-and-see. */
    static final String BID = VALLEY + """
              - {use: bid, price_levels: [15, 25, 35, 45], imbalance_penalty: 0.15, blocks: [[1, 4]], compare: true,
                 method: l-shaped, cuts: single, trust_region: false, gap: 0, iterations: 400}
            """;

    /** Every other method that runs in parallel. */
    static final String OTHERS = VALLEY + """
              - {use: stability, reducer: fast-forward, keep: [2, 5], common_steps: 2}
              - {use: lattice, states: 3}
              - {use: sddp, iterations: 12, samples: 20}
              - {use: simulate, from: [sddp, ensemble]}
              - {use: seasonal-ar, price: prices.csv, yearly: false, order: 1, paths: 4}
              - {id: saa, use: bid, price_levels: [20, 40], imbalance_penalty: 0.15, method: l-shaped, gap: 0.001,
                 saa: {samples: 4, max_samples: 4, batches: 2}}
            """;

    /** Two rivers that share nothing, so each is a task. The second lake runs down to its least volume. */
    static final String SEPARATE_RIVERS = """
            format: 1
            time: {start: 2027-01-11T00:00Z, step: 1h, steps: 3}
            market: {price: [20, 50, 30]}
            reservoirs:
              - {name: East, max_volume: 3, start_volume: 1, end_value: 6000, levels: [[0, 100], [3, 101]]}
              - {name: West, min_volume: 0.9, max_volume: 3, start_volume: 1, end_value: 4000, levels: [[0, 80], [3, 81]]}
            plants:
              - {name: High, from: East, outlet_level: 0, units: [{name: H1, turbine_efficiency: [{head: 100, points: [[10, 90], [40, 90]]}]}]}
              - {name: Low, from: West, outlet_level: 0, units: [{name: L1, turbine_efficiency: [{head: 80, points: [[10, 90], [50, 90]]}]}]}
            pipeline: [{use: shop}]
            """;

    /** The history that {@link #OTHERS} names. */
    static final String PRICES = IntStream.range(0, 500)
            .mapToObj(hour -> Instant.parse("2027-01-11T00:00:00Z").minusSeconds(3600L * (500 - hour)) + ","
                    + (20 + hour * hour % 23))
            .collect(Collectors.joining("\n", "time,price\n", "\n"));

    static final String ENDLESS_CUTS = VALLEY + """
              - {use: lattice, states: 3}
              - {use: sddp, iterations: 1000000, checkpoint: 1h}
            """;

    private ClusterStudies() {}

    /**
     * The step {@code sums}, whose workers add up each key's inputs 1, 2, 3 and so on. It holds every output against
     * Gauss's formula, and goes on until it is cancelled or a file is there.
     */
    static TestJar sums(int build, Path enough) {
        return TestJar.step("sums", """
                        record Term(int key, int round) implements java.io.Serializable {}
                        record Sums() implements Work<Term, Long> {
                            public Worker<Term, Long> start(WorkerContext context) {
                                Map<Integer, Long> sums = new HashMap<>();
                                return term -> %s * sums.merge(term.key(), (long) term.round(), Long::sum);
                            }
                        }""".formatted(build), """
                        try (Workers<Term, Long> workers = context.executor().start(new Sums())) {
                            for (int round = 1; !Files.exists(Path.of("%s")) && !context.cancellation().isRequested(); round++) {
                                List<Task<Term>> tasks = new ArrayList<>();
                                for (int key = 0; key < 6; key++) { tasks.add(new Task<>(key, new Term(key, round))); }
                                if (!workers.run(tasks).equals(Collections.nCopies(6, %s * round * (round + 1L) / 2))) {
                                    throw new AssertionError("wrong sums in round " + round);
                                }
                                if (round == 10) { context.progress("under way"); }
                                Thread.sleep(20);
                            }
                        }""".formatted(
                                enough.toString().replace('\\', '/'), build))
                .version(build + ".0.0");
    }

    /** The step {@code spin}, whose one task makes a file, and ends only when its worker is cancelled. */
    static TestJar spin(Path begun) {
        return TestJar.step("spin", """
                record Spin() implements Work<String, String> {
                    public Worker<String, String> start(WorkerContext context) {
                        return file -> {
                            new java.io.File(file).mkdir();
                            while (!context.cancellation().isRequested()) { java.util.concurrent.locks.LockSupport.parkNanos(5_000_000); }
                            return "the task saw " + context.cancellation().reason().get();
                        };
                    }
                }""", """
                try (Workers<String, String> workers = context.executor().start(new Spin())) {
                    context.progress(workers.run(List.of(new Task<>(0, "%s"))).get(0));
                }""".formatted(begun.toString().replace('\\', '/')));
    }

    /** Every figure, table and document of a run, but for the clock's readings. The JSON has numbers to their last bit. */
    static Map<String, String> results(Path folder) throws IOException {
        Map<String, String> results = new TreeMap<>();
        for (String name : SafeFiles.list(folder)) {
            if (name.contains("/") && !name.startsWith(".")) {
                String text = Files.readString(folder.resolve(name));
                results.put(name, name.endsWith(".csv") ? withoutSeconds(text) : text);
            }
        }
        JsonNode steps = summary(folder).get("steps");
        steps.forEach(step -> ((ObjectNode) step).remove(List.of("seconds", "full_seconds")));
        results.put("steps", steps.toPrettyString());
        assertThat(results).hasSizeGreaterThan(3);
        return results;
    }

    static JsonNode summary(Path folder) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }

    private static String withoutSeconds(String table) {
        int clock = List.of(table.lines().findFirst().orElseThrow().split(",")).indexOf("seconds");
        return clock < 0
                ? table
                : table.lines()
                        .map(line -> {
                            List<String> cells = new ArrayList<>(List.of(line.split(",", -1)));
                            cells.remove(clock);
                            return String.join(",", cells);
                        })
                        .collect(Collectors.joining("\n"));
    }
}
