package io.headrace.api.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.provider.Provider;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes what is in another program's format as a Headrace study. */
@ConsumerType
public interface StudyConverter extends Provider {
    /** Whether a file looks like this format. */
    boolean recognises(Path file);

    /**
     * A study that gives the same result as running the files.
     *
     * @param files one file, or several that are merged in order
     * @throws io.headrace.api.fault.InvalidInputException with every fault found
     */
    Conversion convert(List<Path> files, ReadContext context);

    /**
     * A converted study.
     *
     * @param text YAML that needs no other file
     * @param warnings what was left out or assumed
     */
    record Conversion(String text, List<Fault> warnings) {
        public Conversion {
            warnings = List.copyOf(warnings);
        }
    }
}
