package io.headrace.runtime.cli;

import io.headrace.runtime.framework.Installation;
import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.swap.Session;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that works with the installed providers. */
abstract class PlatformCommand implements Callable<Integer> {
    @Option(
            names = "--bundles",
            paramLabel = "FOLDER",
            description = "Also loads the jars in this folder, as a server's deploy folder would.")
    private @Nullable Path bundles;

    @Override
    public Integer call() throws IOException {
        try (Session session = start(List.of())) {
            run(session.catalog());
        }
        return 0;
    }

    Session start(List<Path> extras) throws IOException {
        return Session.start(Installation.current(), extras, Optional.ofNullable(bundles), Console::warn);
    }

    abstract void run(Catalog catalog) throws IOException;
}
