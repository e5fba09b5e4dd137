package io.headrace.runtime.files;

import io.headrace.api.study.SafeFiles;
import java.io.IOException;
import java.nio.file.Path;

/** Whole folders of our own. */
public final class Folders {
    private Folders() {}

    /** Deletes a folder with all that is in it, if it exists. Links are not followed. */
    public static void delete(Path folder) throws IOException {
        SafeFiles.delete(folder);
    }
}
