package io.headrace.runtime.framework;

import io.headrace.api.provider.Provider;
import io.headrace.api.study.Provenance;
import io.headrace.runtime.pipeline.Catalog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The providers in the service registry. Each service is looked up once, so a run keeps the providers it began with. */
final class ServiceCatalog implements Catalog {
    private final BundleContext context;
    private final Map<Class<?>, List<? extends Provider>> providers = new HashMap<>();
    private final IdentityHashMap<Provider, Bundle> bundles = new IdentityHashMap<>();

    ServiceCatalog(BundleContext context) {
        this.context = context;
    }

    @Override
    public synchronized <P extends Provider> List<P> ranked(Class<P> service) {
        return providers.computeIfAbsent(service, key -> lookUp(service)).stream()
                .map(service::cast)
                .toList();
    }

    @Override
    public synchronized String versionOf(Provider provider) {
        return originOf(provider).version();
    }

    @Override
    public synchronized Provenance.Origin originOf(Provider provider) {
        Bundle bundle = Objects.requireNonNull(bundles.get(provider));
        return new Provenance.Origin(
                provider.name(),
                bundle.getVersion().toString(),
                bundle.getSymbolicName(),
                "",
                EmbeddedLibraries.of(bundle));
    }

    private <P extends Provider> List<P> lookUp(Class<P> service) {
        try {
            List<P> found = new ArrayList<>();
            for (ServiceReference<P> reference : context.getServiceReferences(service, null).stream()
                    .sorted(Comparator.reverseOrder())
                    .toList()) {
                P provider = context.getService(reference);
                if (provider != null) {
                    found.add(provider);
                    bundles.put(provider, reference.getBundle());
                }
            }
            return found;
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
