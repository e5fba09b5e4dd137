package io.headrace.runtime.cli;

import io.headrace.api.fault.StepFailedException;
import io.headrace.api.study.StudyReader;
import io.headrace.runtime.pipeline.Catalog;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
        name = "schema",
        description = "Prints a JSON Schema of the study format, with every installed provider's parameters.")
final class SchemaCommand extends PlatformCommand {
    @Override
    void run(Catalog catalog) throws IOException {
        Console.print(catalog.ranked(StudyReader.class).stream()
                .flatMap(reader -> reader.schema(catalog).stream())
                .findFirst()
                .orElseThrow(
                        () -> new StepFailedException("No installed bundle has a schema. Restore io-bundle.jar.")));
    }
}
