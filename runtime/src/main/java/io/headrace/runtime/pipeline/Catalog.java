package io.headrace.runtime.pipeline;

import io.headrace.api.provider.Provider;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.StepProvider;
import io.headrace.api.study.Provenance;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The providers as the engine sees them: ranked, and with their versions. */
public interface Catalog extends ProviderCatalog {
    /** The providers of one service, the preferred one first. */
    <P extends Provider> List<P> ranked(Class<P> service);

    String versionOf(Provider provider);

    default Provenance.Origin originOf(Provider provider) {
        return new Provenance.Origin(provider.name(), versionOf(provider), "", "");
    }

    /** What the operator has chosen for a role. That provider is ranked first, if it is installed. */
    default Optional<Chosen> chosen(String role) {
        return Optional.empty();
    }

    /**
     * An operator's choice.
     *
     * @param problem why it cannot be met, or empty
     */
    record Chosen(String provider, String problem) {}

    @Override
    default <P extends Provider> List<P> all(Class<P> service) {
        return ranked(service).stream()
                .sorted(Comparator.comparing(Provider::name))
                .toList();
    }

    @Override
    default Optional<StepProvider> resolve(String use) {
        Stream<StepProvider> named = Role.ALL.stream()
                .<StepProvider>flatMap(role -> ranked(role.service()).stream())
                .filter(provider -> provider.name().equals(use));
        Stream<StepProvider> byRole = Role.ALL.stream()
                .filter(role -> role.isNamed() && role.name().equals(use))
                .flatMap(role -> ranked(role.service()).stream());
        return Stream.concat(named, byRole).findFirst();
    }

    @Override
    default List<String> uses() {
        Stream<String> names =
                Role.ALL.stream().flatMap(role -> all(role.service()).stream()).map(Provider::name);
        Stream<String> roles = Role.ALL.stream()
                .filter(role -> role.isNamed() && !ranked(role.service()).isEmpty())
                .map(Role::name);
        return Stream.concat(names, roles).distinct().toList();
    }

    @Override
    default <P extends Provider> Optional<P> preferred(Class<P> service) {
        return ranked(service).stream().findFirst();
    }
}
