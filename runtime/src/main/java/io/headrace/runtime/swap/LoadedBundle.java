package io.headrace.runtime.swap;

import io.headrace.api.provider.Provider;
import io.headrace.runtime.framework.EmbeddedLibraries;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;

/** A started bundle with its providers. */
final class LoadedBundle {
    private final BundleJar jar;
    private final Bundle bundle;
    private final Map<ProviderOffer, Provider> providers;
    private final Map<String, String> libraries;
    private final AtomicInteger leases = new AtomicInteger();

    LoadedBundle(BundleJar jar, Bundle bundle, Map<ProviderOffer, Provider> providers) {
        this.jar = jar;
        this.bundle = bundle;
        this.providers = providers;
        libraries = EmbeddedLibraries.of(bundle);
    }

    BundleJar jar() {
        return jar;
    }

    Bundle bundle() {
        return bundle;
    }

    List<ProviderOffer> offers() {
        return List.copyOf(providers.keySet());
    }

    Optional<Provider> provider(ProviderOffer offer) {
        return providers.entrySet().stream()
                .filter(entry -> entry.getKey().isLike(offer))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    AtomicInteger leases() {
        return leases;
    }

    Map<String, String> libraries() {
        return libraries;
    }

    /** Whether it can act only through the bundles that import its packages. */
    boolean onlyExports() {
        return bundle.getRegisteredServices() == null && bundle.getHeaders().get(Constants.BUNDLE_ACTIVATOR) == null;
    }
}
