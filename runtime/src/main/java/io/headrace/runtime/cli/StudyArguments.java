package io.headrace.runtime.cli;

import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The study that a command works on. */
final class StudyArguments {
    @Parameters(paramLabel = "STUDY", arity = "1..*", description = "The study's file. Several are merged in order.")
    private List<Path> files = new ArrayList<>();

    Pipeline load(Catalog catalog) {
        Pipeline pipeline = Pipeline.load(files, catalog);
        pipeline.study().warnings().forEach(warning -> Console.warn(warning.toString()));
        return pipeline;
    }
}
