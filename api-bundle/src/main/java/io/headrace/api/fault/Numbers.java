package io.headrace.api.fault;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them, whatever the machine's locale. */
public final class Numbers {
    private static final MathContext BRIEF = new MathContext(7);

    private Numbers() {}

    /** At most seven significant digits, with no trailing zeros. */
    public static String brief(double value) {
        return rounded(value, BRIEF);
    }

    /** Without an exponent or trailing zeros. */
    public static String rounded(double value, MathContext digits) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(digits).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
