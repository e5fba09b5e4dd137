package io.headrace.runtime.files;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** A full disk is reported without the file's name, which only the writer knows. */
public final class WriteFailures {
    private WriteFailures() {}

    /** The failure, with a file's name unless it has one. */
    public static IOException naming(Path file, IOException failure) {
        if (failure instanceof FileSystemException) {
            return failure;
        }
        IOException named = new FileSystemException(file.toString(), null, failure.getMessage());
        named.initCause(failure);
        return named;
    }
}
