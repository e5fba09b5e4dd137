package io.headrace.runtime.swap;

import io.headrace.api.provider.Provider;
import io.headrace.api.study.Provenance;
import io.headrace.runtime.pipeline.Catalog;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** The providers that were live at one moment. Their bundles stay loaded until it is closed. */
public final class Lease implements Catalog, AutoCloseable {
    private final List<LeasedProvider> held;
    private final List<LoadedBundle> bundles;
    private final Map<String, Chosen> chosen;
    private final AtomicBoolean open = new AtomicBoolean(true);

    /** A provider with where it is from. */
    record LeasedProvider(ProviderOffer offer, Provider provider) {}

    Lease(List<LeasedProvider> held, List<LoadedBundle> bundles, Map<String, Chosen> chosen) {
        this.held = held;
        this.bundles = bundles;
        this.chosen = chosen;
        bundles.forEach(bundle -> bundle.leases().incrementAndGet());
    }

    @Override
    public <P extends Provider> List<P> ranked(Class<P> service) {
        return held.stream()
                .filter(each -> each.offer().service().equals(service))
                .map(each -> service.cast(each.provider()))
                .toList();
    }

    @Override
    public String versionOf(Provider provider) {
        return originOf(provider).version();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // a vendor's equals says nothing on which bundle it is from
    public Provenance.Origin originOf(Provider provider) {
        ProviderOffer offer = held.stream()
                .filter(each -> each.provider() == provider)
                .findFirst()
                .orElseThrow()
                .offer();
        return new Provenance.Origin(
                offer.name(),
                offer.info().version(),
                offer.jar().name(),
                offer.jar().sha256(),
                bundles.stream()
                        .filter(bundle -> bundle.jar().equals(offer.jar()))
                        .findFirst()
                        .orElseThrow()
                        .libraries());
    }

    @Override
    public Optional<Chosen> chosen(String role) {
        return Optional.ofNullable(chosen.get(role));
    }

    @Override
    public void close() {
        if (open.getAndSet(false)) {
            bundles.forEach(bundle -> bundle.leases().decrementAndGet());
        }
    }
}
