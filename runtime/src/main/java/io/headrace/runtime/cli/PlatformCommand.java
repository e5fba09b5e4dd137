package io.headrace.runtime.cli;

import io.headrace.runtime.framework.Installation;
import io.headrace.runtime.framework.Platform;
import io.headrace.runtime.pipeline.Catalog;
import java.io.IOException;
import java.util.concurrent.Callable;

/** A command that works with the installed providers. */
abstract class PlatformCommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
        Installation installation = Installation.current();
        try (Platform platform = Platform.start(installation, installation.bundles(), Console::warn)) {
            run(platform.catalog());
        }
        return 0;
    }

    abstract void run(Catalog catalog) throws IOException;
}
