package io.headrace.api.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.provider.Provider;
import java.nio.file.Path;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** Shows how a series file is understood, without a study. */
@ConsumerType
public interface SeriesInspector extends Provider {
    /**
     * Reads a file as a study would.
     *
     * @param keys keys of a series, such as {@code zone} or {@code sheet}, as a study would write them
     * @param where the text that each of some columns must hold
     * @throws InvalidInputException if no series can be read from the file
     */
    Inspection inspect(Path file, Map<String, String> keys, Map<String, String> where, ReadContext context);
}
