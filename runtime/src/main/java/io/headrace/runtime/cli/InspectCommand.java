package io.headrace.runtime.cli;

import io.headrace.api.fault.StepFailedException;
import io.headrace.runtime.pipeline.Catalog;
import picocli.CommandLine.Command;

@Command(name = "inspect", hidden = true)
final class InspectCommand extends PlatformCommand {
    @Override
    void run(Catalog catalog) {
        throw new StepFailedException("No installed bundle can inspect a file.");
    }
}
