package io.headrace.runtime.framework;

import io.headrace.api.study.SafeFiles;
import io.headrace.runtime.pipeline.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.felix.framework.Felix;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;

/** One running Felix, with a bundle cache of its own so that runs side by side do not meet. */
public final class Platform implements AutoCloseable {
    private static final long STOP_MILLIS = 5000;

    private final Installation installation;
    private final Path cache;
    private final Felix felix;

    private final Map<Path, Bundle> started = new LinkedHashMap<>();

    private @Nullable WiringRules rules;

    private Platform(Installation installation, Path cache) throws IOException {
        this.installation = installation;
        this.cache = cache;
        felix = new Felix(Map.of(
                Constants.FRAMEWORK_STORAGE,
                cache.resolve("felix").toString(),
                // Two builds of one version may run side by side.
                Constants.FRAMEWORK_BSNVERSION,
                Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                installation.apiExports(),
                // Ignite reaches into these, and the JDK does not export them.
                Constants.FRAMEWORK_BOOTDELEGATION,
                "sun.misc,sun.nio.ch,jdk.internal.*,com.sun.management",
                "felix.service.urlhandlers",
                "false",
                "felix.log.level",
                "0"));
    }

    /** Starts every bundle. One that cannot start is reported to {@code warnings}, and the others still run. */
    public static Platform start(Installation installation, List<Path> jars, Consumer<String> warnings)
            throws IOException {
        return start(installation, jars, Files.createTempDirectory("headrace-felix"), warnings);
    }

    /** As above, with an empty folder of the caller's for the cache. Closing deletes it. */
    public static Platform start(Installation installation, List<Path> jars, Path cache, Consumer<String> warnings)
            throws IOException {
        Platform platform = started(installation, cache);
        Map<Path, Bundle> bundles = platform.install(jars, warnings);
        if (bundles.values().stream().map(Bundle::getSymbolicName).distinct().count() < bundles.size()) {
            platform.wiringRules();
        }
        if (!platform.start(bundles, ignored -> {})) {
            // A jar that was built for an earlier release may need what that one shared.
            platform.startCompatibilityLibraries(warnings);
            platform.start(bundles, warnings);
        }
        return platform;
    }

    private Map<Path, Bundle> install(List<Path> jars, Consumer<String> warnings) {
        Map<Path, Bundle> bundles = new LinkedHashMap<>();
        for (Path jar : jars) {
            try {
                bundles.put(jar, context().installBundle(locationOf(jar)));
            } catch (BundleException e) {
                warnings.accept(jar.getFileName() + " is left out, since it cannot be installed: " + e.getMessage());
            }
        }
        return bundles;
    }

    /** The name by which Felix knows a jar's bundle. It reads such a jar in place. */
    public static String locationOf(Path jar) {
        return "reference:" + jar.toUri();
    }

    /** Tells whether all have started. */
    private boolean start(Map<Path, Bundle> bundles, Consumer<String> warnings) {
        boolean all = true;
        for (Map.Entry<Path, Bundle> entry : bundles.entrySet()) {
            Bundle bundle = entry.getValue();
            try {
                if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
                    bundle.start(Bundle.START_TRANSIENT);
                    if (bundle.getSymbolicName() != null) {
                        started.put(entry.getKey(), bundle);
                    }
                }
            } catch (BundleException e) {
                all = false;
                warnings.accept(
                        entry.getKey().getFileName() + " is left out, since it cannot start: " + e.getMessage());
            }
        }
        return all;
    }

    /** Starts the libraries that earlier releases shared among bundles. A run of the shipped bundles alone does without them. */
    public void startCompatibilityLibraries(Consumer<String> warnings) throws IOException {
        start(install(installation.compatibilityLibraries(), warnings), warnings);
    }

    /** The rules by which bundles are wired. They hold from the first call on, since one version of each bundle needs none. */
    public synchronized WiringRules wiringRules() {
        if (rules == null) {
            WiringRules hook = new WiringRules();
            context().registerService(ResolverHookFactory.class, triggers -> hook, null);
            rules = hook;
        }
        return rules;
    }

    public Installation installation() {
        return installation;
    }

    /** Felix writes Java's version in the default locale's digits, and cannot read those of Arabic or Persian. */
    private static synchronized Platform started(Installation installation, Path cache) throws IOException {
        Locale own = Locale.getDefault(Locale.Category.FORMAT);
        Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
        try {
            Platform platform = new Platform(installation, cache);
            try {
                platform.felix.start();
            } catch (BundleException e) {
                platform.close();
                throw new IOException("Felix could not start: " + e.getMessage(), e);
            }
            return platform;
        } finally {
            Locale.setDefault(Locale.Category.FORMAT, own);
        }
    }

    public Catalog catalog() {
        return new ServiceCatalog(felix.getBundleContext());
    }

    public BundleContext context() {
        return felix.getBundleContext();
    }

    /** The bundles that it began with, by their jars. */
    public Map<Path, Bundle> started() {
        return Collections.unmodifiableMap(started);
    }

    /** A folder that goes when the platform is closed. */
    public Path scratch() throws IOException {
        return Files.createDirectories(cache.resolve("scratch"));
    }

    public <S> Optional<S> service(Class<S> type) {
        return Optional.ofNullable(context().getServiceReference(type)).map(context()::getService);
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
            SafeFiles.delete(cache);
        }
    }
}
