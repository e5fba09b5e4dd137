package io.headrace.runtime.cli;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.study.StudyConverter;
import io.headrace.runtime.pipeline.Catalog;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "convert", description = "Writes a SHOP case as a Headrace study that gives the same result.")
final class ConvertCommand extends PlatformCommand {
    @Mixin
    private StudyArguments source = new StudyArguments();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The new study, or a folder for it (default: standard output).")
    private @Nullable Path out;

    @Override
    void run(Catalog catalog) throws IOException {
        Path first = source.files().get(0);
        StudyConverter.Conversion conversion = catalog.ranked(StudyConverter.class).stream()
                .filter(converter -> converter.recognises(first))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        new Location(first.toString(), 0),
                        Files.isRegularFile(first)
                                ? "The file is in no format that can be converted."
                                : "There is no such file.",
                        "Give a SHOP case: its YAML files, or the command file of its ASCII files."))
                .convert(source.files(), source.reader(catalog));
        conversion.warnings().forEach(warning -> Console.warn(warning.toString()));
        if (out == null) {
            Console.print(conversion.text());
        } else {
            write(conversion.text(), out);
        }
    }

    private static void write(String text, Path target) throws IOException {
        if (target.toString().endsWith(".json")) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "The study is YAML, so it cannot be " + target + ".",
                    "Give a name that ends in .yaml.");
        }
        Path file = target.toString().matches("(?is).*\\.ya?ml") ? target : target.resolve("study.yaml");
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new InvalidInputException(
                    Location.NOWHERE, e.getFile() + " already exists, and is left as it is.", "Give another name.");
        }
        Console.say("Wrote " + file + ". Run it with: headrace run \"" + file + "\" --out out");
    }
}
