package io.headrace.runtime.cli;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.study.StudyConverter;
import io.headrace.runtime.pipeline.Catalog;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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
            NewStudy.write(conversion.text().getBytes(StandardCharsets.UTF_8), out);
        }
    }
}
