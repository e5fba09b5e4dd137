package io.headrace.io.document;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.study.ReadContext;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;

/** Reads the files that a study names. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * A file's text, in any encoding that {@link EncodedText} knows.
     *
     * @param namedAt where to point if the file cannot be opened
     */
    public static String read(Path file, Location namedAt, ReadContext context) {
        return EncodedText.of(file, bytes(file, namedAt, context)).whole();
    }

    public static byte[] bytes(Path file, Location namedAt, ReadContext context) {
        try {
            byte[] content = inEitherSpelling(file, context);
            FileLimit.BYTES.check(content.length, new SourcePosition(file, 0));
            return content;
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(
                    namedAt,
                    "The file " + file.normalize() + " does not exist.",
                    namedAt.line() > 0 ? "A path is relative to the file that names it." : "Check the path.");
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(
                    namedAt, "The file " + file.normalize() + " may not be read.", "Check its permissions.");
        } catch (IOException e) {
            throw new InvalidInputException(
                    namedAt,
                    "The file " + file.normalize() + " cannot be read: " + e.getMessage() + ".",
                    "Name a readable file.");
        }
    }

    /** A study's accents are read as composed, while a name on disk may have them decomposed, as macOS leaves them. */
    private static byte[] inEitherSpelling(Path file, ReadContext context) throws IOException {
        try {
            return context.read(file);
        } catch (NoSuchFileException missing) {
            String name = file.toString();
            for (int i = name.length() - 1; i >= 0; i--) {
                boolean startsPart =
                        i == 0 || name.startsWith(file.getFileSystem().getSeparator(), i - 1);
                if (startsPart && !Normalizer.isNormalized(name.substring(i), Normalizer.Form.NFD)) {
                    try {
                        return context.read(file.getFileSystem()
                                .getPath(name.substring(0, i)
                                        + Normalizer.normalize(name.substring(i), Normalizer.Form.NFD)));
                    } catch (NoSuchFileException | InvalidPathException e) {
                        missing.addSuppressed(e);
                    }
                }
            }
            throw missing;
        }
    }
}
