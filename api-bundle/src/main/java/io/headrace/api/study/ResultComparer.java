package io.headrace.api.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.provider.Provider;
import java.io.IOException;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ConsumerType;

/** Sets the stored results of two runs side by side. The one that is ranked highest serves the command line and the console. */
@ConsumerType
public interface ResultComparer extends Provider {
    /** The results of one run, and what the page calls them. */
    record Side(String name, Path folder) {}

    /**
     * One HTML page that works offline. Differences are the second less the first.
     *
     * @throws InvalidInputException if a folder holds no results that can be read
     */
    String compare(Side first, Side second) throws IOException;
}
