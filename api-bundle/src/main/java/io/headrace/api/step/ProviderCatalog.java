package io.headrace.api.step;

import io.headrace.api.provider.Provider;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The providers that a run can use. Thread-safe. */
@ProviderType
public interface ProviderCatalog {
    /** The providers of one service, by name. */
    <P extends Provider> List<P> all(Class<P> service);

    /** The provider of a service that the operator chose, or else the one that is ranked highest. */
    default <P extends Provider> Optional<P> preferred(Class<P> service) {
        return all(service).stream().findFirst();
    }

    /** The provider for a step's {@code use}, which is a provider's name or a role. */
    Optional<StepProvider> resolve(String use);

    /** Everything that {@code use} may say. */
    List<String> uses();
}
