package io.headrace.runtime.framework;

import io.headrace.runtime.files.Folders;
import io.headrace.runtime.pipeline.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** One running Felix, with a bundle cache of its own so that runs side by side do not meet. */
public final class Platform implements AutoCloseable {
    private static final long STOP_MILLIS = 5000;

    private final Path cache;
    private final Felix felix;

    private Platform(Installation installation) throws IOException {
        String exports = installation.apiExports();
        cache = Files.createTempDirectory("headrace-felix");
        felix = new Felix(Map.of(
                Constants.FRAMEWORK_STORAGE,
                cache.toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                exports,
                "felix.service.urlhandlers",
                "false",
                "felix.log.level",
                "0"));
    }

    /** Starts every bundle. One that cannot start is reported to {@code warnings}, and the others still run. */
    public static Platform start(Installation installation, List<Path> jars, Consumer<String> warnings)
            throws IOException {
        Platform platform = new Platform(installation);
        try {
            platform.felix.start();
        } catch (BundleException e) {
            platform.close();
            throw new IOException("Felix could not start: " + e.getMessage(), e);
        }
        Map<Path, Bundle> bundles = new LinkedHashMap<>();
        for (Path jar : jars) {
            try {
                bundles.put(jar, platform.felix.getBundleContext().installBundle("reference:" + jar.toUri()));
            } catch (BundleException e) {
                warnings.accept(jar.getFileName() + " is left out, since it cannot be installed: " + e.getMessage());
            }
        }
        bundles.forEach((jar, bundle) -> {
            try {
                if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
                    bundle.start(Bundle.START_TRANSIENT);
                }
            } catch (BundleException e) {
                warnings.accept(jar.getFileName() + " is left out, since it cannot start: " + e.getMessage());
            }
        });
        return platform;
    }

    public Catalog catalog() {
        return new ServiceCatalog(felix.getBundleContext());
    }

    @Override
    public void close() throws IOException {
        try {
            felix.stop();
            felix.waitForStop(STOP_MILLIS);
        } catch (BundleException e) {
            throw new IOException("Felix could not stop: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            Folders.delete(cache);
        }
    }
}
