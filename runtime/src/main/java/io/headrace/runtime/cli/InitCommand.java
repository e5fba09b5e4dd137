package io.headrace.runtime.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Writes a small study to start from.")
final class InitCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "The new file, or a folder for it (default: ${DEFAULT-VALUE}).")
    private Path target = Path.of("study.yaml");

    @Override
    public Integer call() throws IOException {
        try (InputStream starter = Objects.requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
            NewStudy.write(starter.readAllBytes(), target);
        }
        return 0;
    }
}
