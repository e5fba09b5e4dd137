package io.headrace.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which a datasheet writes a number, and a study does not. */
public final class NumberSlips {
    public static final String DECIMAL_MARK = "The decimal mark is a point, as in 12.5.";
    public static final String GROUPING = "Write it without grouping of thousands, as in 28000.";
    public static final String NO_BREAK_SPACE = "It holds a no-break space, which looks like a plain one.";

    private static final Pattern WITH_UNIT = Pattern.compile(
            "(?:\\p{Sc}\\h*)?([-+−]?\\d(?:[\\d.,'’_\\h]*\\d)?)\\h*([\\p{L}\\p{Sc}%][\\p{L}\\p{N}\\p{Sc}/^\\h]{0,15}|m\\.a\\.s\\.l\\.?)?");
    private static final Pattern GROUPED = Pattern.compile("[-+−]?[1-9]\\d{0,2}(?:[\\h'’_,.]\\d{3})+(?:[.,]\\d+)?");
    private static final Pattern COMMA = Pattern.compile("[^,]*,\\d+");

    private NumberSlips() {}

    /** What to do about a text that was meant as a number, or empty if it shows no known slip. */
    public static Optional<String> advice(String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        if (Literals.looksLikeNumber(text) || !parts.matches()) {
            return Optional.empty();
        }
        String digits = parts.group(1);
        List<String> advice = new ArrayList<>();
        if (text.chars().anyMatch(NumberSlips::isNoBreakSpace)) {
            advice.add(NO_BREAK_SPACE);
        }
        if (!Literals.looksLikeNumber(digits) && GROUPED.matcher(digits).matches()) {
            advice.add(GROUPING);
        }
        if (COMMA.matcher(digits).matches()) {
            advice.add(DECIMAL_MARK);
        }
        if (!digits.equals(text)) {
            advice.add(
                    "Leave out the unit. A study always has Mm3, m3/s, MW, metres, percent, and money per MWh or Mm3.");
        }
        return advice.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", advice));
    }

    public static boolean isNoBreakSpace(int letter) {
        return letter == 0xA0 || letter == 0x202F || letter == 0x2007;
    }
}
