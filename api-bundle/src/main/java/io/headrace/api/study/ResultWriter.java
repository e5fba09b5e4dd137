package io.headrace.api.study;

import io.headrace.api.provider.Provider;
import java.io.IOException;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ConsumerType;

/** Turns a finished run into files. Every registered writer takes part in every run, unless it is on request. */
@ConsumerType
public interface ResultWriter extends Provider {
    /** Writes into a staging folder, whose files the platform then moves among the user's results. */
    void write(RunRecord run, Path folder) throws IOException;

    /** Whether it writes only in a run that asks for it by name, as with {@code --write}. */
    default boolean isOnRequest() {
        return false;
    }
}
