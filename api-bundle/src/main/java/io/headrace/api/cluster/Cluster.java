package io.headrace.api.cluster;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** Joins the cluster that a file describes. Both methods throw an {@link InvalidInputException} for a wrong or unsafe file. */
@ProviderType
public interface Cluster {
    /**
     * Joins to hand out tasks. It returns at once, and finds the workers as they come and go.
     *
     * @param scratch a folder that the caller deletes
     * @param log takes lines for the operator
     */
    Driver drive(Path file, Path scratch, Consumer<String> log) throws IOException;

    /**
     * Joins as a worker, and performs tasks until it is told to stop.
     *
     * @param threads how many tasks of one step may be under way at once
     */
    void work(Path file, Path scratch, int threads, JarShelf jars, Cancellation stop, Consumer<String> log)
            throws IOException, InterruptedException;
}
