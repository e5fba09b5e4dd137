package io.headrace.runtime.cli;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.study.SafeFiles;
import io.headrace.runtime.files.WriteFailures;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a study that the user can run, and never over another file. */
final class NewStudy {
    private NewStudy() {}

    /** Takes the new file, or a folder for it. */
    static void write(byte[] yaml, Path target) throws IOException {
        if (target.toString().endsWith(".json")) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "The study is YAML, so it cannot be " + target + ".",
                    "Give a name that ends in .yaml.");
        }
        Path file = target.toString().matches("(?is).*\\.ya?ml") ? target : target.resolve("study.yaml");
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            fill(Files.createFile(file), yaml);
        } catch (FileAlreadyExistsException e) {
            throw new InvalidInputException(
                    Location.NOWHERE, e.getFile() + " already exists, and is left as it is.", "Give another name.");
        }
        Console.say("Wrote " + file + ". Run it with: headrace run \"" + file + "\" --out out");
    }

    /** What a full disk leaves of the file would block the next try. */
    private static void fill(Path file, byte[] yaml) throws IOException {
        try {
            SafeFiles.flush(Files.write(file, yaml));
        } catch (IOException e) {
            Files.deleteIfExists(file);
            throw WriteFailures.naming(file, e);
        }
    }
}
