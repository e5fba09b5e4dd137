package io.headrace.io.document;

import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A file's bytes, with the encoding in which all of them are text. */
public final class EncodedText {
    private static final int SAMPLED_BYTES = 1024;
    private static final int BLOCK = 8192;
    private static final String SHIFT_JIS = "windows-31j";

    private final byte[] content;
    private final Charset charset;
    private final int mark;

    private EncodedText(byte[] content, Charset charset, int mark) {
        this.content = content;
        this.charset = charset;
        this.mark = mark;
    }

    /** UTF-8 or UTF-16, with or without a byte-order mark, or else Shift JIS, a code page that markup declares, or Windows-1252. */
    public static EncodedText of(Path file, byte[] content) {
        EncodedText text = unicode(content);
        int bad = text.firstBadByte();
        if (bad >= 0 && text.mark == 0 && isShiftJis(content)) {
            return new EncodedText(content, Charset.forName(SHIFT_JIS), 0);
        }
        if (bad >= 0 && text.charset.equals(StandardCharsets.UTF_8) && text.mark == 0 && !hasUtf8(content)) {
            text = new EncodedText(content, codePage(text.start(SAMPLED_BYTES)), 0);
            bad = text.firstBadByte();
        }
        if (bad >= 0 || text.start(SAMPLED_BYTES).indexOf(0) >= 0) {
            long breaks =
                    IntStream.range(0, bad).filter(i -> content[i] == '\n').count();
            throw new SourcePosition(file, (int) breaks + 1)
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

    /**
     * Passes the bytes by, a block at a time, for a quick count of ASCII marks. In UTF-16 a zero stands beside each.
     */
    public void scan(Blocks blocks) {
        for (int from = mark; from < content.length; from += BLOCK) {
            blocks.accept(content, from, Math.min(content.length, from + BLOCK));
        }
    }

    /** Reads a range of the bytes, and leaves them as they are. */
    public interface Blocks {
        void accept(byte[] bytes, int from, int to);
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

    /** UTF-8's accented Latin letters and its punctuation, which no text in a code page has, show a mixed file. */
    private static boolean hasUtf8(byte[] content) {
        for (int i = 1; i < content.length; i++) {
            int lead = content[i - 1] & 0xFF;
            if (((lead == 0xC2 || lead == 0xC3) && (content[i] & 0xC0) == 0x80)
                    || (lead == 0xE2 && content[i] == (byte) 0x80)) {
                return true;
            }
        }
        return false;
    }

    /** Browsers take ISO 8859-1 to mean Windows-1252, and so do those who write it. */
    private static Charset codePage(String start) {
        Matcher declared = Pattern.compile("(?i)<(?:\\?xml[^>]*encoding|meta[^>]*charset)=[\"']?([a-z][\\w-]*)")
                .matcher(start);
        boolean other = declared.find()
                && Charset.isSupported(declared.group(1))
                && !Charset.forName(declared.group(1)).name().matches("UTF.*|ISO-8859-1|US-ASCII");
        return Charset.forName(other ? declared.group(1) : "windows-1252");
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

    /** Two kana in a row begin with bytes that are all but unused in Windows-1252. */
    private static boolean isShiftJis(byte[] content) {
        if (!Charset.isSupported(SHIFT_JIS)) {
            return false;
        }
        EncodedText text = new EncodedText(content, Charset.forName(SHIFT_JIS), 0);
        return Pattern.compile("[ぁ-ヶー]{2}").matcher(text.start(SAMPLED_BYTES)).find() && text.firstBadByte() < 0;
    }
}
