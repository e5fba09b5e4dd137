package io.headrace.runtime.swap;

import io.headrace.api.provider.Provider;
import io.headrace.runtime.pipeline.ProviderDefect;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** Starts jars in Felix and takes them out again. Their code runs on threads that end, and is given a time limit. */
final class BundleLoader {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final BundleContext context;
    private final FrameworkWiring wiring;

    BundleLoader(BundleContext context) {
        this.context = context;
        wiring = context.getBundle().adapt(FrameworkWiring.class);
    }

    Bundle install(BundleJar jar) throws JarRejectedException {
        try {
            return context.installBundle(jar.location());
        } catch (BundleException e) {
            throw new JarRejectedException("Its manifest cannot be used: " + e.getMessage());
        }
    }

    /** Starts a bundle and creates each of its providers. */
    LoadedBundle start(BundleJar jar, Bundle bundle) throws JarRejectedException {
        if (!wiring.resolveBundles(List.of(bundle))) {
            throw new JarRejectedException(ResolutionFailure.reason(bundle, wiring, context), true);
        }
        return patiently("start", () -> {
            bundle.start(Bundle.START_TRANSIENT);
            Map<ProviderOffer, Provider> providers = providers(jar, bundle);
            ComponentChecks.requireSound(context, bundle);
            if (providers.isEmpty()
                    && bundle.getRegisteredServices() == null
                    && bundle.getHeaders().get(Constants.EXPORT_PACKAGE) == null) {
                throw new JarRejectedException(
                        "It offers no provider and exports no package. Mark each provider with @Component.");
            }
            return new LoadedBundle(jar, bundle, providers);
        });
    }

    /** The providers of a started bundle, but for those that could not be created. */
    Map<ProviderOffer, Provider> providers(BundleJar jar, Bundle bundle) {
        Map<ProviderOffer, Provider> providers = new LinkedHashMap<>();
        List<ServiceReference<?>> references = Stream.ofNullable(bundle.getRegisteredServices())
                .flatMap(Arrays::stream)
                .sorted(Comparator.reverseOrder())
                .toList();
        for (ServiceReference<?> reference : references) {
            for (String name : (String[]) reference.getProperty(Constants.OBJECTCLASS)) {
                serviceNamed(name).ifPresent(service -> {
                    if (context.getService(reference) instanceof Provider provider) {
                        int ranking =
                                reference.getProperty(Constants.SERVICE_RANKING) instanceof Integer rank ? rank : 0;
                        providers.put(ProviderOffer.of(jar, service, ranking, provider), provider);
                    }
                });
            }
        }
        return providers;
    }

    private static Optional<Class<? extends Provider>> serviceNamed(String name) {
        try {
            Class<?> type = Class.forName(name, false, Provider.class.getClassLoader());
            return Provider.class.isAssignableFrom(type)
                    ? Optional.of(type.asSubclass(Provider.class))
                    : Optional.empty();
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
    }

    /** Some bundles with all whose packages or services they use. */
    static Set<Bundle> withWhatTheyUse(Collection<Bundle> bundles) {
        Set<Bundle> found = new HashSet<>();
        Deque<Bundle> open = new ArrayDeque<>(bundles);
        while (!open.isEmpty()) {
            Bundle bundle = open.pop();
            // The system bundle uses every provider, on the jobs' behalf.
            if (bundle.getBundleId() != 0 && bundle.getState() != Bundle.UNINSTALLED && found.add(bundle)) {
                Stream.ofNullable(bundle.adapt(BundleWiring.class))
                        .flatMap(wires -> wires.getRequiredWires(null).stream())
                        .forEach(wire -> open.add(wire.getProvider().getBundle()));
                Stream.ofNullable(bundle.getServicesInUse())
                        .flatMap(Arrays::stream)
                        .flatMap(service -> Stream.ofNullable(service.getBundle()))
                        .forEach(open::add);
            }
        }
        return found;
    }

    /** Takes out bundles that no other is wired to, so that the refresh stops nothing else. */
    void unload(Collection<Bundle> bundles) throws JarRejectedException {
        patiently("stop", () -> {
            for (Bundle bundle : bundles) {
                bundle.uninstall();
            }
            CountDownLatch refreshed = new CountDownLatch(1);
            wiring.refreshBundles(bundles, event -> refreshed.countDown());
            refreshed.await();
            return true;
        });
    }

    private static <T> T patiently(String action, Callable<T> work) throws JarRejectedException {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "headrace-bundle-" + action);
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            Throwable failure = Objects.requireNonNull(e.getCause());
            if (failure instanceof JarRejectedException rejection) {
                throw rejection;
            }
            Throwable cause =
                    failure instanceof BundleException && failure.getCause() != null ? failure.getCause() : failure;
            throw new JarRejectedException("It failed to " + action + ": " + ProviderDefect.inWords(cause) + ".");
        } catch (TimeoutException e) {
            task.cancel(true);
            throw new JarRejectedException("It did not " + action + " within " + PATIENCE.toSeconds() + " s.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new JarRejectedException("The platform was stopped before it could " + action + ".", true);
        }
    }
}
