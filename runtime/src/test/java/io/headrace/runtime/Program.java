package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The built distribution, started as a user starts it, in a folder of the test's. */
final class Program {
    static final Path HOME = Path.of(System.getProperty("headrace.home"));
    static final Path SOURCES = Path.of(System.getProperty("headrace.sources"));
    static final Path RELEASED = SOURCES.resolve("cnf/released");
    static final Path EXAMPLES = HOME.resolve("examples");

    private final Path folder;
    private final Process process;
    private final Path out;
    private final Path err;

    record Ended(int code, String out, String err) {}

    private Program(Path home, Path folder, List<String> before, Object... arguments) throws IOException {
        this.folder = folder;
        String launcher = File.separatorChar == '/' ? "bin/headrace" : "bin/headrace.cmd";
        out = Files.createTempFile(folder, "out", ".log");
        err = Files.createTempFile(folder, "err", ".log");
        process = new ProcessBuilder(Stream.concat(
                                Stream.concat(before.stream(), Stream.of(home.resolve(launcher))),
                                Arrays.stream(arguments))
                        .map(Object::toString)
                        .toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
    }

    static Program start(Path home, Path folder, Object... arguments) throws IOException {
        return new Program(home, folder, List.of(), arguments);
    }

    /** Starts it from a shell, after some commands such as an export. */
    static Program startAfter(String commands, Path folder, Object... arguments) throws IOException {
        return new Program(HOME, folder, List.of("sh", "-c", commands + "; exec \"$0\" \"$@\""), arguments);
    }

    static Ended call(Path folder, Object... arguments) throws Exception {
        return start(HOME, folder, arguments).end();
    }

    /** Runs a study that must succeed, and gives the summary's steps. The results are in {@code out}. */
    static JsonNode run(Path folder, Path study, Object... options) throws Exception {
        JsonNode summary = start(
                        HOME,
                        folder,
                        Stream.concat(Stream.of("run", study), Arrays.stream(options))
                                .toArray())
                .summary();
        if (study.startsWith(EXAMPLES)) {
            assertThat(summary.get("warnings"))
                    .as("the warnings of an example's steps")
                    .noneMatch(warning -> warning.asText().startsWith("Step"));
        }
        return summary.get("steps");
    }

    static JsonNode run(Path folder, String study, Object... options) throws Exception {
        return run(folder, Files.writeString(folder.resolve("study.yaml"), study), options);
    }

    JsonNode summary() throws Exception {
        Ended ended = end();
        assertThat(ended.code()).as(ended.err()).isZero();
        assertThat(ended.out()).isEmpty();
        return new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
    }

    /** Sends SIGTERM, which the program treats as Ctrl-C, once it has said something. */
    Program stopAfter(String message) throws Exception {
        await(message);
        process.destroy();
        return this;
    }

    /** Sends SIGKILL once it has said something. */
    Program killAfter(String message) throws Exception {
        await(message);
        process.destroyForcibly();
        return this;
    }

    /** What it has said, once that holds a message or it has ended. */
    String saidUpTo(String message) throws Exception {
        await(message);
        return Files.readString(err);
    }

    long pid() {
        return process.pid();
    }

    /** What it has said so far. */
    String said() throws IOException {
        return Files.readString(err);
    }

    private void await(String message) throws Exception {
        while (!Files.readString(err).contains(message) && process.isAlive()) {
            Thread.sleep(10);
        }
    }

    Ended end() throws Exception {
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as("the program ends")
                    .isTrue();
            return new Ended(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }
}
