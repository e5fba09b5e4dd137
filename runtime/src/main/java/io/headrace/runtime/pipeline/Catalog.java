package io.headrace.runtime.pipeline;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.provider.Provider;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.StepProvider;
import io.headrace.api.study.ResultWriter;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The providers as the engine sees them: ranked, and with their versions. */
public interface Catalog extends ProviderCatalog {
    /** The providers of one service, the preferred one first. */
    <P extends Provider> List<P> ranked(Class<P> service);

    String versionOf(Provider provider);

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

    /** The writers of every run, and those that are asked for by name. */
    default List<ResultWriter> writers(Collection<String> requested) {
        List<ResultWriter> writers = ranked(ResultWriter.class);
        List<String> names = writers.stream().map(Provider::name).toList();
        for (String name : requested) {
            if (!names.contains(name)) {
                throw new InvalidInputException(
                        Location.NOWHERE,
                        "No installed result writer is named '" + name + "'.",
                        Suggestions.forUnknown(name, names));
            }
        }
        return writers.stream()
                .filter(writer -> !writer.isOnRequest() || requested.contains(writer.name()))
                .toList();
    }
}
