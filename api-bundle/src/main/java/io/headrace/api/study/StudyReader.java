package io.headrace.api.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.provider.Provider;
import io.headrace.api.step.ProviderCatalog;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads studies in one format. */
@ConsumerType
public interface StudyReader extends Provider {
    /** Whether a file looks like this format. Of the readers that say so, the one ranked highest reads it. */
    boolean recognises(Path file);

    /**
     * Reads a study, and checks each step's parameters against its provider's description.
     *
     * @param files one file, or several that are merged in order
     * @throws InvalidInputException with every fault found
     */
    Study read(List<Path> files, ReadContext context);

    /** A JSON Schema of the format for editors, if it has one. */
    default Optional<String> schema(ProviderCatalog providers) {
        return Optional.empty();
    }
}
