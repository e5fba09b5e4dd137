package io.headrace.runtime.cli;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.result.Status;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepRecord;
import io.headrace.runtime.files.ResultFolder;
import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a study's pipeline. Ctrl-C keeps the best result so far.")
final class RunCommand extends PlatformCommand {
    private static final int MOST_THREADS = 1024;

    @Mixin
    private StudyArguments study = new StudyArguments();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results (default: ${DEFAULT-VALUE}).")
    private Path out = Path.of("out");

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many tasks may run at once (default: one per core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--write",
            paramLabel = "NAME",
            split = ",",
            description = "Also writes the results with this writer. 'providers' lists them.")
    private List<String> requested = new ArrayList<>();

    private Cancellation interruption = Cancellation.NEVER;

    @Override
    public Integer call() throws IOException {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InvalidInputException(
                    Location.NOWHERE, "--threads is " + threads + ".", "It must be from 1 to " + MOST_THREADS + ".");
        }
        interruption = Interruption.watch();
        return super.call();
    }

    @Override
    void run(Catalog catalog) throws IOException {
        Pipeline pipeline = study.load(catalog);
        List<ResultWriter> writers = catalog.writers(requested);
        ResultFolder results = new ResultFolder(out, Console::warn);
        RunRecord run = pipeline.run(threads, results.work(), interruption, Console::say);
        results.publish(folder -> {
            for (ResultWriter writer : writers) {
                writer.write(run, folder);
            }
        });
        StepRecord last = run.steps().get(run.steps().size() - 1);
        if (last.result().status() == Status.FAILED) {
            throw new StepFailedException("Step '%s' failed. The results up to then are in %s."
                    .formatted(last.definition().id(), out));
        }
        if (run.skipped().isEmpty() && !interruption.isRequested()) {
            for (StepRecord step : run.steps()) {
                results.clearWork(step.definition().id());
            }
        }
        if (!run.skipped().isEmpty()) {
            Console.warn(
                    "These steps have no result, since the run was stopped: " + String.join(", ", run.skipped()) + ".");
        }
        Path report = out.resolve("report.html");
        Console.say(
                "The results are in " + out + "." + (Files.exists(report) ? " Open " + report + " in a browser." : ""));
    }
}
