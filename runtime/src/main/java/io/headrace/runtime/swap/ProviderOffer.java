package io.headrace.runtime.swap;

import io.headrace.api.lp.LpSolver;
import io.headrace.api.platform.ProviderInfo;
import io.headrace.api.provider.Provider;
import io.headrace.api.step.StepProvider;
import io.headrace.runtime.pipeline.Descriptions;
import io.headrace.runtime.pipeline.Role;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A provider of a jar, as plain data that outlives the bundle.
 *
 * @param info as for a version that is not live
 */
record ProviderOffer(BundleJar jar, Class<? extends Provider> service, int ranking, ProviderInfo info) {
    /** Asks the provider all that a catalogue will, so that one which cannot answer is found out now. */
    static ProviderOffer of(BundleJar jar, Class<? extends Provider> service, int ranking, Provider provider) {
        Set<LpSolver.Capability> capabilities = Set.of();
        if (provider instanceof LpSolver solver) {
            capabilities = solver.capabilities();
        } else if (provider instanceof StepProvider step) {
            Stream.concat(step.needs().stream(), step.makes().stream()).forEach(Objects::requireNonNull);
            capabilities = step.solverNeeds().orElse(Set.of());
        }
        String role = Role.services().entrySet().stream()
                .filter(entry -> entry.getValue().equals(service))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
        return new ProviderOffer(
                jar,
                service,
                ranking,
                new ProviderInfo(
                        Objects.requireNonNull(provider.name(), "name() gave null"),
                        jar.version().toString(),
                        jar.name(),
                        service.getSimpleName(),
                        role,
                        false,
                        Objects.requireNonNull(provider.description(), "description() gave null"),
                        capabilities.stream()
                                .sorted()
                                .map(each -> each.name().toLowerCase(Locale.ROOT))
                                .toList(),
                        provider.parameters().stream().map(Descriptions::of).toList()));
    }

    String name() {
        return info.name();
    }

    /** Whether both are versions of one provider. */
    boolean isLike(ProviderOffer other) {
        return service.equals(other.service) && name().equals(other.name());
    }

    ProviderInfo info(boolean live) {
        return new ProviderInfo(
                name(),
                info.version(),
                info.bundle(),
                info.service(),
                info.role(),
                live,
                info.description(),
                info.capabilities(),
                info.parameters());
    }
}
