package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Worker processes on loopback, with mutual TLS and keys that are made on the spot. */
final class TestCluster implements AutoCloseable {
    static final int WORKERS = 2;
    private static final String PASSWORD = "for a test";

    final Path file;
    final int port = freePorts();
    private final Path folder;
    private final List<Program> started = new ArrayList<>();

    /** A worker with one thread, and a folder of jars of its own. */
    record Node(Program program, Path bundles) {
        String name() throws Exception {
            String said = program.saidUpTo("is ready");
            Matcher ready = Pattern.compile("The worker (\\S+) is ready").matcher(said);
            assertThat(ready.find()).as(said).isTrue();
            return ready.group(1);
        }

        void deploy(String jar, byte[] content) throws IOException {
            Files.move(
                    Files.write(bundles.resolveSibling(bundles.getFileName() + ".part"), content),
                    bundles.resolve(jar),
                    StandardCopyOption.ATOMIC_MOVE);
        }

        long count(String message) throws IOException {
            return Pattern.compile(message, Pattern.LITERAL)
                    .matcher(program.said())
                    .results()
                    .count();
        }

        void await(String message, long times) throws Exception {
            Live.eventually(message, () -> count(message) >= times);
        }

        void signal(String signal) throws Exception {
            assertThat(new ProcessBuilder("sh", "-c", "kill -" + signal + " " + program.pid())
                            .start()
                            .waitFor())
                    .isZero();
        }
    }

    TestCluster(Path folder) throws Exception {
        this.folder = folder;
        Files.writeString(folder.resolve("password"), PASSWORD + "\n");
        key("own");
        file = file("own", "3min");
    }

    /** Makes a self-signed key, which is so its own authority. */
    void key(String name) throws Exception {
        Path store = folder.resolve(name + ".p12");
        Keytool.selfSigned(store, name, PASSWORD);
        byte[] certificate = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray())
                .getCertificate("node")
                .getEncoded();
        Files.writeString(
                folder.resolve(name + ".pem"),
                "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(certificate)
                        + "\n-----END CERTIFICATE-----\n",
                StandardCharsets.US_ASCII);
    }

    /** A cluster file for a node that has some key, and trusts the cluster's own. */
    Path file(String key, String wait) throws IOException {
        return Files.writeString(folder.resolve(key + "-" + wait + ".yaml"), """
                format: 1
                port: %s
                workers_per_machine: %s
                wait: %s
                lost_after: 5s
                tls: {keystore: %s.p12, password_file: password, trusted: own.pem}
                """.formatted(port, WORKERS, wait, key));
    }

    Node worker(Path clusterFile) throws IOException {
        Path bundles = Files.createTempDirectory(folder, "bundles");
        return new Node(
                start(folder, "worker", "--cluster", clusterFile, "--threads", 1, "--bundles", bundles), bundles);
    }

    /** Starts a process that ends with the cluster. */
    Program start(Path in, Object... arguments) throws IOException {
        Program program = Program.start(Program.HOME, in, arguments);
        started.add(program);
        return program;
    }

    /** A run of free ports below those that the system hands out by itself. */
    private static int freePorts() {
        for (int first = 20_000 + (int) (ProcessHandle.current().pid() % 500) * 16; first < 32_000; first += 16) {
            try {
                for (int each = first; each < first + 2 * WORKERS; each++) {
                    new ServerSocket(each, 1, InetAddress.getLoopbackAddress()).close();
                }
                return first;
            } catch (IOException taken) {
                continue;
            }
        }
        throw new AssertionError("No ports are free");
    }

    @Override
    public void close() throws Exception {
        for (Program program : started) {
            program.killAfter("").end();
        }
    }
}
