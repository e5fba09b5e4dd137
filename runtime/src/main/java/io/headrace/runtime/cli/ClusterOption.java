package io.headrace.runtime.cli;

import io.headrace.api.cluster.Cluster;
import io.headrace.api.cluster.Driver;
import io.headrace.api.fault.StepFailedException;
import io.headrace.runtime.framework.Installation;
import io.headrace.runtime.framework.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The cluster that a command's runs are to use, if any. */
final class ClusterOption {
    @Option(
            names = "--cluster",
            paramLabel = "FILE",
            description = "Spreads the work over the workers of this cluster.")
    private @Nullable Path file;

    List<Path> bundles(Installation installation) throws IOException {
        return file == null ? List.of() : installation.clusterBundles();
    }

    /** Null without a cluster. */
    @Nullable
    Driver drive(Platform platform) throws IOException {
        return file == null ? null : service(platform).drive(file, scratch(platform), Console::warn);
    }

    static Cluster service(Platform platform) {
        return platform.service(Cluster.class)
                .orElseThrow(() -> new StepFailedException("No installed bundle can join a cluster. "
                        + "That takes cluster/cluster-bundle.jar and bundles/io-bundle.jar."));
    }

    static Path scratch(Platform platform) throws IOException {
        return Files.createDirectories(platform.scratch().resolve("cluster"));
    }
}
