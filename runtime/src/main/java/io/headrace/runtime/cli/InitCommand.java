package io.headrace.runtime.cli;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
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
        if (target.toString().endsWith(".json")) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "The starter study is YAML, so it cannot be " + target + ".",
                    "Give a name that ends in .yaml.");
        }
        Path file = target.toString().matches("(?is).*\\.ya?ml") ? target : target.resolve("study.yaml");
        try (InputStream starter = Objects.requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.copy(starter, file);
        } catch (FileAlreadyExistsException e) {
            throw new InvalidInputException(
                    Location.NOWHERE, e.getFile() + " already exists, and is left as it is.", "Give another name.");
        }
        Console.say("Wrote " + file + ". Run it with: headrace run \"" + file + "\" --out out");
        return 0;
    }
}
