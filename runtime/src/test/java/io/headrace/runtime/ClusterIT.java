package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.headrace.runtime.TestCluster.Node;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A server and real worker processes. The tests share them, and those that kill one come last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(120)
class ClusterIT {
    private static final String FREED = "Its data is freed";

    @TempDir
    static Path folder;

    private static TestCluster cluster;
    private static Server server;
    private static Node first;
    private static Node second;
    private static Map<String, String> bidOnThreads;

    @BeforeAll
    static void start() throws Exception {
        cluster = new TestCluster(folder);
        first = cluster.worker(cluster.file);
        second = cluster.worker(cluster.file);
        server = new Server(folder, "--cluster", cluster.file);
        bidOnThreads = onThreads(ClusterStudies.BID);
        assertThat(first.name()).isNotEqualTo(second.name());
        awaitWorkers(2);
    }

    @AfterAll
    static void stop() throws Exception {
        try (TestCluster workers = cluster;
                Server running = server) {
            assertThat(workers).isNotNull();
        }
    }

    private static Map<String, String> onThreads(String study) throws Exception {
        Path own = Files.createTempDirectory(folder, "local");
        Files.writeString(own.resolve("prices.csv"), ClusterStudies.PRICES);
        Program.run(own, study, "--threads", 3);
        assertThat(ClusterStudies.summary(own.resolve("out")).has("workers")).isFalse();
        return ClusterStudies.results(own.resolve("out"));
    }

    private static void awaitWorkers(int count) throws Exception {
        Live.eventually(
                count + " workers",
                () -> workers().stream()
                                .filter(worker -> !worker.get("state").asText().equals("lost"))
                                .count()
                        == count);
    }

    private static List<JsonNode> workers() throws Exception {
        return server.call("GET", "workers")
                .expect(200)
                .get("workers")
                .valueStream()
                .toList();
    }

    private static JsonNode named(Node node, Stream<JsonNode> workers) throws Exception {
        String name = node.name();
        return workers.filter(worker -> worker.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static void awaitTasks(Node node) throws Exception {
        long before = named(node, workers().stream()).get("tasks").asLong();
        Live.eventually(
                "tasks for " + node.name(),
                () -> named(node, workers().stream()).get("tasks").asLong() > before + 10);
    }

    /** The folder of results of a job that must succeed. */
    private static Path done(String job) throws Exception {
        JsonNode ended = server.ended(job);
        assertThat(ended.get("state").asText()).as(ended.toString()).isEqualTo("done");
        return server.home.resolve(job).resolve("results");
    }

    private static JsonNode share(Path results, String step, Node node) throws Exception {
        return named(
                node, ClusterStudies.summary(results).at("/workers/" + step).valueStream());
    }

    private static void deploy(String file, byte[] jar, Node... nodes) throws Exception {
        for (Node node : nodes) {
            long before = node.count(file + " is deployed");
            node.deploy(file, jar);
            node.await(file + " is deployed", before + 1);
        }
    }

    /** On both workers, and then on the server. */
    private static void deploy(String file, byte[] jar) throws Exception {
        deploy(file, jar, first, second);
        serve(file, jar);
    }

    private static void serve(String file, byte[] jar) throws Exception {
        server.call("PUT", "bundles/" + file, server.operator, "application/java-archive", jar)
                .expect(200);
    }

    @Test
    @Order(0)
    void everyParallelMethodGivesWhatThreadsGiveAndLeavesNothingBehind() throws Exception {
        String others = Server.pathOf(
                server.postForm("jobs", "study.yaml", ClusterStudies.OTHERS, "prices.csv", ClusterStudies.PRICES));
        Map<String, String> expected = onThreads(ClusterStudies.OTHERS);
        Path results = done(others);

        assertThat(ClusterStudies.results(results)).isEqualTo(expected).containsKey("sddp/cuts.json");
        for (Node node : List.of(first, second)) {
            for (String step : List.of("stability", "sddp", "simulate", "saa")) {
                JsonNode share = share(results, step, node);
                assertThat(List.of("tasks", "busy_seconds", "bytes_sent", "bytes_received"))
                        .allMatch(key -> share.get(key).asDouble() > 0, step + ": " + share);
                assertThat(share.get("replayed").asInt()).isZero();
            }
            node.await("A job has ended", 1);
        }
        assertThat(share(results, "simulate", first).get("tasks").asInt()
                        + share(results, "simulate", second).get("tasks").asInt())
                .isEqualTo(24);
    }

    @Test
    @Order(1)
    void separateRiversBringTheirPricesBackFromTheWorkers() throws Exception {
        Path results = done(Server.pathOf(server.postForm("jobs", "study.yaml", ClusterStudies.SEPARATE_RIVERS)));

        assertThat(ClusterStudies.results(results)).isEqualTo(onThreads(ClusterStudies.SEPARATE_RIVERS));
        assertThat(results.resolve("shop/binding-limits.csv")).content().contains("min_volume");
        assertThat(results.resolve("summary.json")).content().contains("bytes_received");
    }

    @Test
    @Order(2)
    void aVendorsSolverWorksOnTheWorkersThatHaveIt() throws Exception {
        byte[] vendor = Files.readAllBytes(Path.of(System.getProperty("headrace.vendor")));
        serve("vendor.jar", vendor);
        deploy("vendor.jar", vendor, second);

        Path results = done(server.submit(
                "{use: ensemble, price: [[10, 50, 20, 40]]}, {use: sharm, solver: ojalgo, compare: true}"));

        assertThat(ClusterStudies.summary(results).at("/steps/sharm/objective").asDouble())
                .isCloseTo(7000, within(1e-3));
        assertThat(share(results, "sharm", first).get("tasks").asInt()).isZero();
        assertThat(share(results, "sharm", first).get("reason").asText()).contains("it lacks", "vendor");
        assertThat(share(results, "sharm", second).get("tasks").asInt()).isPositive();
    }

    @Test
    @Order(3)
    void aWorkerWithAnotherVersionTakesNoTasksUntilItGetsTheJarAndASwapLeavesAJobItsOwn() throws Exception {
        Path enough = folder.resolve("swapped");
        byte[] wanted = ClusterStudies.sums(2, enough).bytes();
        deploy("sums.jar", ClusterStudies.sums(1, enough).bytes(), second);
        deploy("sums.jar", wanted, first);
        serve("sums.jar", wanted);
        long tasksBefore = named(second, workers().stream()).get("tasks").asLong();

        String old = server.submit("{use: sums}");
        server.awaitProgress(old, "under way");
        server.awaitProgress(old, second.name() + " takes no tasks, since it lacks acme.sums 2.0.0");
        assertThat(second.program().said())
                .containsPattern("takes no tasks of a job, since it lacks acme.sums 2.0.0 .*, and has acme.sums 1.0.0");
        assertThat(named(second, workers().stream()).get("tasks").asLong()).isEqualTo(tasksBefore);

        deploy("sums.jar", wanted, second);
        awaitTasks(second);
        deploy("sums.jar", ClusterStudies.sums(3, enough).bytes());
        String swapped = server.submit("{use: sums}");
        server.awaitProgress(swapped, "under way");
        Files.createFile(enough);

        assertThat(ClusterStudies.summary(done(old)).at("/steps/sums/version").asText())
                .isEqualTo("2.0.0");
        assertThat(ClusterStudies.summary(done(swapped))
                        .at("/steps/sums/version")
                        .asText())
                .isEqualTo("3.0.0");
        first.await("acme.sums 2.0.0 is unloaded", 1);
    }

    @Test
    @Order(3)
    void theNewCodeOfEveryAlgorithmRunsOnTheWorkers() throws Exception {
        List<TestJar> jars = new ArrayList<>();
        for (String bundle : RebuiltJars.CORES.keySet()) {
            jars.add(RebuiltJars.greetingJar(bundle));
        }
        byte[] set = TestJar.setOf(jars.toArray(TestJar[]::new));
        deploy("rebuilt.zip", set, first, second);
        server.call("PUT", "sets/rebuilt.zip", server.operator, "application/zip", set)
                .expect(200);
        done(server.submit(RebuiltJars.PIPELINE));
        assertThat(first.program().said() + second.program().said())
                .contains(Stream.of("sharm", "market", "sddp", "simulation")
                        .map(RebuiltJars::greeting)
                        .toList());
        assertThat(server.said())
                .contains(Stream.of("shop", "replay", "sdp", "tree", "scenario", "backtest")
                        .map(RebuiltJars::greeting)
                        .toList());
        server.operate("POST", "bundles/rebuilt.zip/rollback", "").expect(200);
        for (Node node : List.of(first, second)) {
            Files.delete(node.bundles().resolve("rebuilt.zip"));
            node.await("rebuilt.zip is withdrawn", 1);
        }
    }

    @Test
    @Order(4)
    void cancellingReachesATaskThatIsUnderWay() throws Exception {
        Path begun = folder.resolve("begun");
        deploy("spin.jar", ClusterStudies.spin(begun).bytes());
        String job = server.submit("{use: spin}");
        Live.eventually("the task", () -> Files.exists(begun));

        server.call("POST", job + "/cancel").expect(200);

        server.awaitProgress(job, "the task saw INTERRUPTED");
        assertThat(server.ended(job).get("state").asText()).isEqualTo("cancelled");
    }

    @Test
    @Order(5)
    void aWorkerListensOnItsTwoPortsOnLoopbackAndNoOther() throws Exception {
        assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "This reads Linux's tables of sockets");
        int port = Integer.parseInt(first.name().replaceFirst(".*:", ""));
        assertThat(Sockets.listening(first.program().pid()))
                .hasSize(2)
                .contains("tcp 127.0.0.1:" + port)
                .allMatch(socket -> socket.startsWith("tcp 127.0.0.1:"));
        assertThat(Sockets.listening(server.pid())).containsExactly("tcp " + server.address.replace("http://", ""));
    }

    @Test
    @Order(5)
    void aFaultyClusterFileIsRefusedWithItsLines() throws Exception {
        Path file = Files.writeString(folder.resolve("faulty.yaml"), "format: 1\nmachine: [127.0.0.1]\nport: 80\n");
        Program.Ended ended = Program.call(folder, "worker", "--cluster", file);

        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.err()).contains("faulty.yaml:2: The key 'machine' is unknown", "faulty.yaml:3: 'port'");
    }

    @Test
    @Order(6)
    void aNodeWithAnotherCertificateCannotJoin() throws Exception {
        cluster.key("stranger");
        Path file = cluster.file("stranger", "1s");
        Path own = Files.createTempDirectory(folder, "stranger");
        Program driver = cluster.start(
                own, "run", Files.writeString(own.resolve("study.yaml"), ClusterStudies.BID), "--cluster", file);

        for (Program.Ended refused : List.of(cluster.worker(file).program().end(), driver.end())) {
            assertThat(refused.code()).as(refused.err()).isEqualTo(1);
            assertThat(refused.err()).contains("The TLS handshake failed").doesNotContain("is ready", "takes part");
        }
        assertThat(workers()).hasSize(2);
    }

    @Test
    @Order(7)
    void aStalledWorkerLosesNothingAndComesBack() throws Exception {
        assumeTrue(File.separatorChar == '/', "This sends POSIX signals");
        Path enough = folder.resolve("stalled");
        deploy("sums.jar", ClusterStudies.sums(4, enough).bytes());
        String job = server.submit("{use: sums}");
        server.awaitProgress(job, "under way");
        server.awaitProgress(job, second.name() + " takes part");

        second.signal("STOP");
        try {
            server.awaitProgress(job, second.name() + " is lost");
            awaitTasks(first);
        } finally {
            second.signal("CONT");
        }
        second.await("is ready", 2);
        awaitTasks(second);
        Files.createFile(enough);

        assertThat(share(done(job), "sums", first).get("replayed").asInt()).isGreaterThanOrEqualTo(3 * 10);
    }

    @Test
    @Order(8)
    void aKilledWorkerChangesNoBitOfABid() throws Exception {
        String job = Server.pathOf(server.post("jobs", ClusterStudies.BID));
        server.awaitProgress(job, "iteration 3");
        first.program().killAfter("").end();
        Path results = done(job);

        assertThat(ClusterStudies.results(results)).isEqualTo(bidOnThreads).containsKey("bid/orders.csv");
        assertThat(share(results, "bid", first).get("state").asText()).isEqualTo("lost");
        assertThat(share(results, "bid", second).get("replayed").asInt()).isGreaterThanOrEqualTo(2 * 12);
    }

    @Test
    @Order(9)
    void aWorkerThatJoinsInMidRunGetsWorkAndADeadDriversJobIsFreed() throws Exception {
        String job = Server.pathOf(server.post("jobs", ClusterStudies.ENDLESS_CUTS));
        server.awaitProgress(job, "iteration 2");

        first = cluster.worker(cluster.file);
        server.awaitProgress(job, first.name() + " takes part");
        awaitTasks(first);
        server.kill();

        for (Node node : List.of(first, second)) {
            Live.eventually(FREED, () -> node.program().said().matches("(?s).*lost its driver.*" + FREED + ".\\s*"));
        }
    }

    @Test
    @Order(10)
    void withNoWorkerLeftARunFailsAndKeepsItsCheckpoint() throws Exception {
        Path own = Files.createTempDirectory(folder, "alone");
        Path study = Files.writeString(own.resolve("study.yaml"), ClusterStudies.ENDLESS_CUTS);
        Program run = cluster.start(own, "run", study, "--cluster", cluster.file("own", "2s"));
        assertThat(run.saidUpTo("iteration 3:")).contains("takes part");

        first.program().killAfter("").end();
        second.program().killAfter("").end();
        Program.Ended ended = run.end();

        assertThat(ended.code()).isEqualTo(1);
        assertThat(ended.err())
                .contains("Step 'sddp' failed. No worker took its tasks within 2 s.", "was lost")
                .doesNotContain("Exception");
        assertThat(cluster.start(own, "run", study).saidUpTo("iteration"))
                .contains("Training resumes from the checkpoint after iteration");
    }
}
