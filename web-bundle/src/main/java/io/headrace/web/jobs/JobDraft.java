package io.headrace.web.jobs;

import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.file.Path;

/** A job's folder outside the store. Closing deletes it, unless it has become a job. */
public record JobDraft(Path folder) implements AutoCloseable {
    /** Where the study's files go. */
    public Path input() {
        return folder.resolve("input");
    }

    @Override
    public void close() throws IOException {
        SafeFiles.delete(folder);
    }
}
