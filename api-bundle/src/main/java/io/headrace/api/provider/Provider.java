package io.headrace.api.provider;

import io.headrace.api.parameter.Parameter;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * An algorithm that a bundle registers, as a Declarative Services component, under one of this interface's subtypes.
 * Its version is its bundle's. One instance serves many runs at once, so it must be thread-safe, and should be cheap
 * to create.
 */
@ConsumerType
public interface Provider {
    /** The name that a study uses, in lower case with hyphens. */
    String name();

    /** One sentence on what it does. */
    String description();

    /** The keys that it takes. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }
}
