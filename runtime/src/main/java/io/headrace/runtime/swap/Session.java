package io.headrace.runtime.swap;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.platform.BundleInfo;
import io.headrace.runtime.framework.Installation;
import io.headrace.runtime.framework.Platform;
import io.headrace.runtime.pipeline.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The installed bundles, and those of one more folder, for a command or a program that swaps nothing. */
public final class Session implements AutoCloseable {
    private final Platform platform;
    private final Catalog catalog;

    private Session(Platform platform, Catalog catalog) {
        this.platform = platform;
        this.catalog = catalog;
    }

    /** Reports each jar that is left out, with the reason, to {@code warnings}. */
    public static Session start(Installation installation, Optional<Path> bundles, Consumer<String> warnings)
            throws IOException {
        return start(installation, List.of(), bundles, warnings);
    }

    /** As above, with some of the installation's jars that not every command runs. */
    public static Session start(
            Installation installation, List<Path> extras, Optional<Path> bundles, Consumer<String> warnings)
            throws IOException {
        bundles.ifPresent(Session::requireFolder);
        List<Path> jars = new ArrayList<>(installation.bundles());
        jars.addAll(extras);
        Platform platform = Platform.start(installation, jars, warnings);
        try {
            return new Session(
                    platform, bundles.isEmpty() ? platform.catalog() : withJarsOf(bundles.get(), platform, warnings));
        } catch (IOException | RuntimeException e) {
            platform.close();
            throw e;
        }
    }

    public static void requireFolder(Path bundles) {
        if (!Files.isDirectory(bundles)) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "The folder of bundles, " + bundles + ", is no folder.",
                    "Name the folder that holds the jars.");
        }
    }

    private static Catalog withJarsOf(Path folder, Platform platform, Consumer<String> warnings) throws IOException {
        BundleRegistry registry = new BundleRegistry(platform, platform.scratch(), change -> {});
        new DeployFolder(folder, registry).readNow();
        List<BundleInfo> jars = registry.overview().bundles().stream()
                .filter(jar -> !jar.shipped() && (jar.file().endsWith(".jar") || JarSets.isSet(jar.file())))
                .toList();
        jars.stream()
                .filter(jar -> jar.state() != BundleInfo.State.LIVE)
                .forEach(jar -> warnings.accept(jar.file() + " is left out. " + jar.reason()));
        if (jars.isEmpty()) {
            warnings.accept(folder + " holds no jar.");
        }
        return registry.lease();
    }

    public Platform platform() {
        return platform;
    }

    public Catalog catalog() {
        return catalog;
    }

    @Override
    public void close() throws IOException {
        platform.close();
    }
}
