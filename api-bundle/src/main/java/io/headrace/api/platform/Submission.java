package io.headrace.api.platform;

import io.headrace.api.study.ReadContext;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A study that may read the files of one folder, and nothing else. Faults and results name files relative to it.
 *
 * @param studies the files to merge, in order
 * @param allowed as {@link ReadContext#allowed}
 * @param writers the writers that it asks for by name
 * @param now the moment that its relative times count from, or null for the moment at which it is read
 */
public record Submission(
        Path folder,
        List<String> studies,
        Set<String> allowed,
        List<String> writers,
        @Nullable Instant now) {
    public Submission(Path folder, List<String> studies, Set<String> allowed, List<String> writers) {
        this(folder, studies, allowed, writers, null);
    }

    /** The same, with its relative times counted from a moment. */
    public Submission at(Instant moment) {
        return new Submission(folder, studies, allowed, writers, moment);
    }

    public Submission {
        studies = List.copyOf(studies);
        allowed = Set.copyOf(allowed);
        writers = List.copyOf(writers);
    }
}
