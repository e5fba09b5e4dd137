package io.headrace.runtime.cli;

import io.headrace.api.cluster.Driver;
import io.headrace.api.control.Cancellation;
import io.headrace.runtime.framework.Installation;
import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.pipeline.Cores;
import io.headrace.runtime.pipeline.Delivery;
import io.headrace.runtime.pipeline.Pipeline;
import io.headrace.runtime.swap.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a study's pipeline. Ctrl-C keeps the best result so far.")
final class RunCommand extends PlatformCommand {

    @Mixin
    private StudyArguments study = new StudyArguments();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results (default: ${DEFAULT-VALUE}).")
    private Path out = Path.of("out");

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Option(
            names = "--write",
            paramLabel = "NAME",
            split = ",",
            description = "Also writes the results with this writer. 'providers' lists them.")
    private List<String> requested = new ArrayList<>();

    @Mixin
    private ClusterOption cluster = new ClusterOption();

    private Cancellation interruption = Cancellation.NEVER;
    private Optional<Driver> driver = Optional.empty();

    @Override
    public Integer call() throws IOException {
        interruption = Interruption.watch("Stopping, and keeping the best result so far.");
        try (Session session = start(cluster.bundles(Installation.current()));
                Driver joined = cluster.drive(session.platform())) {
            driver = Optional.ofNullable(joined);
            run(session.catalog());
        }
        return 0;
    }

    @Override
    void run(Catalog catalog) throws IOException {
        Cores cores = new Cores(threads.count(), driver);
        Pipeline pipeline = study.load(catalog);
        new Delivery(catalog, requested, out, Console::warn).run(pipeline, cores, interruption, Console::say);
        Path report = out.resolve("report.html");
        Console.say(
                "The results are in " + out + "." + (Files.exists(report) ? " Open " + report + " in a browser." : ""));
    }
}
