package io.headrace.io.text;

import java.util.Set;

/** Numbers as tables have them: with either decimal mark, with groups of thousands, and with any minus sign. */
public final class Numerals {
    private static final Set<String> MISSING = Set.of(
            "", "-", "--", "---", "–", "—", "−", ".", "..", "na", "n/a", "n.a.", "n/e", "nan", "null", "none", "#n/a",
            "n/d", "n.d.", "missing", "lücke", "luecke", "lacune", "mangler", "saknas");

    /** Every whole number of so many digits, and every power of ten up to it, is exact as a double. */
    private static final int EXACT_DIGITS = 15;

    private Numerals() {}

    /** Whether a cell is empty, or says in a usual way that it has no value. */
    public static boolean isMissing(String cell) {
        return cell.isEmpty()
                || (cell.length() <= 7 && !isDigit(cell.charAt(0)) && MISSING.contains(TypedNames.folded(cell)));
    }

    /** Whether a cell is a number with either decimal mark. */
    public static boolean isNumber(String cell) {
        return !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
    }

    /** Whether a cell begins as a number does, whatever follows. */
    public static boolean startsLikeNumber(String cell) {
        int first = !cell.isEmpty() && (isMinus(cell.charAt(0)) || "+(.,".indexOf(cell.charAt(0)) >= 0) ? 1 : 0;
        return first < cell.length() && isDigit(cell.charAt(first));
    }

    /**
     * The number, or NaN if the cell is none with this decimal mark. Before the mark, the other mark or a space or an
     * apostrophe may part groups of exactly three digits.
     */
    public static double parse(String cell, char mark) {
        int length = cell.length();
        if (length > 1
                && isMinus(cell.charAt(length - 1))
                && isDigit(cell.charAt(0))
                && isDigit(cell.charAt(length - 2))
                && cell.indexOf(mark) > 0) {
            // Accounting programs put the sign last. Without decimals it could be an open range of years.
            return 0.0 - parse(cell.substring(0, length - 1), mark);
        }
        boolean negative = length > 0 && isMinus(cell.charAt(0));
        int start = negative || cell.startsWith("+") ? 1 : 0;
        long digits = 0;
        int count = 0;
        double divisor = 0;
        for (int i = start; i < length; i++) {
            char letter = cell.charAt(i);
            if (isDigit(letter) && count < EXACT_DIGITS) {
                digits = 10 * digits + (letter - '0');
                divisor *= 10;
                count++;
            } else if (letter == mark && divisor == 0) {
                divisor = 1;
            } else {
                return count == 0 ? Double.NaN : (negative ? -1 : 1) * unusual(cell.substring(start), mark) + 0.0;
            }
        }
        return count == 0 ? Double.NaN : (negative ? -digits : digits) / Math.max(divisor, 1);
    }

    /** A number without its sign that has groups, an exponent or very many digits. */
    private static double unusual(String text, char mark) {
        int end = digitsEnd(text, 0);
        StringBuilder plain = new StringBuilder(text.length()).append(text, 0, end);
        if (end > 0 && end <= 3 && end < text.length() && text.charAt(0) != '0') {
            char separator = text.charAt(end);
            boolean groups = separator != mark && (".,'’".indexOf(separator) >= 0 || TypedNames.isSpace(separator));
            while (groups
                    && end < text.length()
                    && text.charAt(end) == separator
                    && digitsEnd(text, end + 1) == end + 4) {
                plain.append(text, end + 1, end + 4);
                end += 4;
            }
        }
        if (end < text.length() && text.charAt(end) == mark) {
            int decimals = end + 1;
            end = digitsEnd(text, decimals);
            plain.append('.').append(text, decimals, end);
        }
        if (end + 1 < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            boolean negative = isMinus(text.charAt(end + 1));
            int exponent = negative || text.charAt(end + 1) == '+' ? end + 2 : end + 1;
            if (digitsEnd(text, exponent) > exponent) {
                end = digitsEnd(text, exponent);
                plain.append(negative ? "e-" : "e").append(text, exponent, end);
            }
        }
        return end == text.length() ? Double.parseDouble(plain.toString()) : Double.NaN;
    }

    static int digitsEnd(String text, int from) {
        int end = from;
        while (end < text.length() && isDigit(text.charAt(end))) {
            end++;
        }
        return end;
    }

    /** A whole number of up to so many digits, also as 7.0, or else -1. */
    public static int small(String cell, int digits) {
        int end = digitsEnd(cell, 0);
        return end > 0
                        && end <= digits
                        && (end == cell.length() || cell.substring(end).matches("[.,]0"))
                ? Integer.parseInt(cell.substring(0, end))
                : -1;
    }

    /** Whether a cell holds digits and nothing else. */
    public static boolean isDigits(String cell) {
        return !cell.isEmpty() && digitsEnd(cell, 0) == cell.length();
    }

    static boolean isDigit(char letter) {
        return letter >= '0' && letter <= '9';
    }

    static boolean isMinus(char letter) {
        return letter == '-' || letter == '−' || letter == '–' || letter == '‐' || letter == '‑';
    }
}
