package io.headrace.runtime.cli;

import io.headrace.runtime.pipeline.Catalog;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "validate", description = "Checks a study, its files and its pipeline, and runs nothing.")
final class ValidateCommand extends PlatformCommand {
    @Mixin
    private StudyArguments study = new StudyArguments();

    @Override
    void run(Catalog catalog) throws IOException {
        StringBuilder text = new StringBuilder("The study is valid.\n");
        study.load(catalog).study().pipeline().forEach(step -> text.append("  ")
                .append(step.id())
                .append(": ")
                .append(step.time())
                .append('\n'));
        Console.print(text.toString());
    }
}
