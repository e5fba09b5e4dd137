package io.headrace.runtime.cli;

import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.pipeline.Pipeline;
import io.headrace.runtime.pipeline.StudyFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The study that a command works on. */
final class StudyArguments {
    @Parameters(paramLabel = "STUDY", arity = "1..*", description = "The study's file. Several are merged in order.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--allow",
            paramLabel = "NAME",
            split = ",",
            description = "Runs a SHOP case without this attribute, which is not supported and may change the plan.")
    private Set<String> allowed = new HashSet<>();

    List<Path> files() {
        return files;
    }

    StudyFiles reader(Catalog catalog) {
        return new StudyFiles(catalog, allowed);
    }

    Pipeline load(Catalog catalog) {
        Pipeline pipeline = Pipeline.load(files, reader(catalog), catalog);
        pipeline.study().warnings().forEach(warning -> Console.warn(warning.toString()));
        return pipeline;
    }
}
