package io.headrace.runtime.cli;

import io.headrace.api.control.Cancellation;
import io.headrace.runtime.framework.Installation;
import io.headrace.runtime.framework.Platform;
import io.headrace.runtime.swap.LivePlatform;
import io.headrace.runtime.swap.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "worker", description = "Joins a cluster, and performs the tasks of its runs until it is stopped.")
final class WorkerCommand implements Callable<Integer> {
    @Option(names = "--cluster", paramLabel = "FILE", required = true, description = "The cluster's file.")
    private Path file = Path.of("");

    @Option(
            names = "--bundles",
            paramLabel = "FOLDER",
            description = "Also loads the jars in this folder, and follows it as a server follows its deploy folder.")
    private @Nullable Path bundles;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        int tasks = threads.count();
        Optional.ofNullable(bundles).ifPresent(Session::requireFolder);
        Cancellation stop = Interruption.watch("Stopping. The other workers take over.");
        Installation installation = Installation.current();
        List<Path> jars = new ArrayList<>(installation.bundles());
        jars.addAll(installation.clusterBundles());
        try (Platform platform = Platform.start(installation, jars, Console::warn);
                LivePlatform live = new LivePlatform(
                                platform,
                                bundles != null
                                        ? bundles
                                        : Files.createDirectory(
                                                platform.scratch().resolve("deploy")),
                                platform.scratch().resolve("platform"),
                                change -> {
                                    // What fills a role here is of no account: each job names its own providers.
                                    if (!change.startsWith("The role ")) {
                                        Console.say(change);
                                    }
                                })
                        .watch()) {
            ClusterOption.service(platform)
                    .work(file, ClusterOption.scratch(platform), tasks, live::borrow, stop, Console::say);
        }
        return 0;
    }
}
