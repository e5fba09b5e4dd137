package io.headrace.api.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** Reads a file of settings, such as a cluster's, with the syntax and the messages of a study. Thread-safe. */
@ProviderType
public interface SettingsReader {
    /**
     * The values of the file's keys.
     *
     * @throws InvalidInputException with every fault found
     */
    Parameters read(Path file, ValueType.Stored type);
}
