package io.headrace.api.platform;

import io.headrace.api.study.ReadContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * A study that may read the files of one folder, and nothing else. Faults and results name files relative to it.
 *
 * @param studies the files to merge, in order
 * @param allowed as {@link ReadContext#allowed}
 * @param writers the writers that it asks for by name
 */
public record Submission(Path folder, List<String> studies, Set<String> allowed, List<String> writers) {
    public Submission {
        studies = List.copyOf(studies);
        allowed = Set.copyOf(allowed);
        writers = List.copyOf(writers);
    }
}
