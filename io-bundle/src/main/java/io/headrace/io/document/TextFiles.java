package io.headrace.io.document;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.study.ReadContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Reads the text files that a study names. */
public final class TextFiles {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private TextFiles() {}

    /**
     * A file's text, in UTF-8 or, if a mark says so, UTF-16.
     *
     * @param namedAt where to point if the file cannot be opened
     */
    public static String read(Path file, Location namedAt, ReadContext context) {
        byte[] content = bytes(file, namedAt, context);
        boolean wide = content.length >= 2 && (content[0] & content[1] & 0xFE) == 0xFE;
        ByteBuffer buffer = ByteBuffer.wrap(content);
        try {
            String text = (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
                    .newDecoder()
                    .decode(buffer)
                    .toString();
            return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            long breaks = IntStream.range(0, buffer.position())
                    .filter(i -> content[i] == '\n')
                    .count();
            throw new Origin(file, (int) breaks + 1)
                    .refuse("The file is not text in UTF-8.", "Save it with the encoding UTF-8.");
        }
    }

    private static byte[] bytes(Path file, Location namedAt, ReadContext context) {
        try {
            return context.read(file);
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
}
