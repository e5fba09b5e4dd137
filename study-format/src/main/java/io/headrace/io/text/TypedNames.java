package io.headrace.io.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Compares and shows the names that people type. */
public final class TypedNames {
    private static final int MOST_LISTED = 20;
    private static final int LONGEST_SHOWN = 80;

    private TypedNames() {}

    /** With each accent joined to its letter, since the two spellings look alike. Wide numbers become plain. */
    public static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x300) {
                return Normalizer.normalize(
                        text, text.matches("[－＋]?[０-９][０-９．，]*") ? Normalizer.Form.NFKC : Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** What is left of a name without its letter case and stray spaces. */
    public static String folded(String text) {
        StringBuilder folded = new StringBuilder(text.length());
        boolean spaced = false;
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (!isSpace(letter)) {
                folded.append(spaced && !folded.isEmpty() ? " " : "").append(letter);
            }
            spaced = isSpace(letter);
        }
        return composed(folded.toString()).toLowerCase(Locale.ROOT);
    }

    /** Any space, also one that does not break or has no width. */
    public static boolean isSpace(char letter) {
        return letter < 0x80
                ? letter == ' ' || (letter < ' ' && Character.isWhitespace(letter))
                : Character.isSpaceChar(letter) || letter == 0x200B || letter == 0xFEFF;
    }

    /** In quotes, and cut short if it is long. */
    public static String quoted(String text) {
        return "'" + (text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text) + "'";
    }

    /** The first few, with commas. */
    public static String listed(Collection<String> names) {
        return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }
}
