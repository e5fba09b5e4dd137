package io.headrace.io.document;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** A file's bytes, with the encoding in which all of them are text. */
public final class EncodedText {
    private static final int SAMPLED_BYTES = 1024;

    private final byte[] content;
    private final Charset charset;
    private final int mark;

    private EncodedText(byte[] content, Charset charset, int mark) {
        this.content = content;
        this.charset = charset;
        this.mark = mark;
    }

    /** UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
    public static EncodedText of(Path file, byte[] content) {
        EncodedText text = unicode(content);
        int bad = text.firstBadByte();
        // One good UTF-8 character before the bad byte shows a mixed or damaged file, not a code page.
        if (bad >= 0
                && text.charset.equals(StandardCharsets.UTF_8)
                && IntStream.range(0, bad).allMatch(i -> content[i] >= 0)) {
            text = new EncodedText(content, Charset.forName("windows-1252"), 0);
            bad = text.firstBadByte();
        }
        if (bad >= 0 || text.start(SAMPLED_BYTES).indexOf(0) >= 0) {
            long breaks =
                    IntStream.range(0, bad).filter(i -> content[i] == '\n').count();
            throw new Origin(file, (int) breaks + 1)
                    .refuse(
                            "The file is not text in UTF-8, UTF-16 or Windows-1252, or mixes them.",
                            "Save it with the encoding UTF-8.");
        }
        return text;
    }

    public String whole() {
        return new String(content, mark, content.length - mark, charset);
    }

    /** The first characters, or all if there are fewer. */
    public String start(int characters) {
        int bytes = (int) Math.min(content.length - mark, 4L * characters);
        String text = new String(content, mark, bytes, charset);
        return text.substring(0, Math.min(characters, text.length()));
    }

    public Reader reader() {
        return new InputStreamReader(new ByteArrayInputStream(content, mark, content.length - mark), charset);
    }

    /** Passes all characters by, a block at a time, without holding them. */
    public void scan(Blocks blocks) {
        char[] block = new char[8192];
        try (Reader reader = reader()) {
            for (int length = reader.read(block); length >= 0; length = reader.read(block)) {
                blocks.accept(block, length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes the first {@code length} characters of a block. */
    public interface Blocks {
        void accept(char[] block, int length);
    }

    public int bytes() {
        return content.length;
    }

    /** Such as "UTF-8 with a byte-order mark". */
    public String encoding() {
        return charset.name().replace("windows", "Windows") + (mark > 0 ? " with a byte-order mark" : "");
    }

    private static EncodedText unicode(byte[] content) {
        if (startsWith(content, 0xEF, 0xBB, 0xBF)) {
            return new EncodedText(content, StandardCharsets.UTF_8, 3);
        }
        int mark = startsWith(content, 0xFF, 0xFE) || startsWith(content, 0xFE, 0xFF) ? 2 : 0;
        if (startsWith(content, 0xFF, 0xFE) || (mark == 0 && mostlyZero(content, 1))) {
            return new EncodedText(content, StandardCharsets.UTF_16LE, mark);
        }
        return new EncodedText(
                content, mark > 0 || mostlyZero(content, 0) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8, mark);
    }

    /** In UTF-16, every other byte of digits and Latin letters is zero. */
    private static boolean mostlyZero(byte[] content, int parity) {
        int pairs = Math.min(content.length, SAMPLED_BYTES) / 2;
        int zeros = 0;
        for (int i = 0; i < pairs; i++) {
            zeros += content[2 * i + parity] == 0 ? 1 : 0;
        }
        return 2 * zeros > pairs;
    }

    public static boolean startsWith(byte[] content, int... bytes) {
        for (int i = 0; i < bytes.length; i++) {
            if (i >= content.length || content[i] != (byte) bytes[i]) {
                return false;
            }
        }
        return true;
    }

    /** The position of the first byte that the encoding cannot have, or -1. */
    private int firstBadByte() {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(content);
        CharBuffer scratch = CharBuffer.allocate(8192);
        CoderResult result = CoderResult.OVERFLOW;
        while (result.isOverflow()) {
            result = decoder.decode(bytes, scratch.clear(), true);
        }
        return result.isError() ? bytes.position() : -1;
    }
}
