package io.headrace.io.text;

import java.util.ArrayList;
import java.util.List;

/** Splits a heading into its words. */
public final class HeadingTokens {
    private HeadingTokens() {}

    /** The runs of letters, in lower case. A capital after a small letter starts a word, as in HourUTC. */
    public static List<String> of(String text) {
        List<String> words = new ArrayList<>();
        int start = -1;
        for (int i = 0; i <= text.length(); i++) {
            boolean letter = i < text.length() && Character.isLetter(text.charAt(i));
            if (start >= 0
                    && (!letter
                            || (Character.isUpperCase(text.charAt(i)) && Character.isLowerCase(text.charAt(i - 1))))) {
                words.add(TypedNames.folded(text.substring(start, i)));
                start = -1;
            }
            start = letter && start < 0 ? i : start;
        }
        return words;
    }
}
