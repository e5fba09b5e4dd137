package io.headrace.runtime.cli;

import io.headrace.api.fault.StepFailedException;
import io.headrace.runtime.pipeline.Catalog;
import picocli.CommandLine.Command;

@Command(name = "convert", hidden = true)
final class ConvertCommand extends PlatformCommand {
    @Override
    void run(Catalog catalog) {
        throw new StepFailedException("No installed bundle can convert a file.");
    }
}
