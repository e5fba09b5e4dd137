package io.headrace.api.fault;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as messages show them, whatever the machine's locale. */
public final class Numbers {
    private static final MathContext BRIEF = new MathContext(7);

    private static final double[] POWERS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12};

    /** From here up, the scale is a power of ten that a double holds exactly. */
    private static final double SMALLEST_QUICK = 1e-6;

    /** Far above the rounding error of a product below 1e12. */
    private static final double NEAR_TIE = 0.01;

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
        String quick = digits.getRoundingMode() == RoundingMode.HALF_UP ? quickly(value, digits.getPrecision()) : "";
        if (!quick.isEmpty()) {
            return quick;
        }
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(digits).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** Rounds an everyday number in a long, which is many times faster. Empty where that could end on another digit. */
    private static String quickly(double value, int digits) {
        double size = Math.abs(value);
        if (digits < 1 || digits >= POWERS.length || !(size >= SMALLEST_QUICK && size < POWERS[digits])) {
            return "";
        }
        int decimals = 0;
        double scale = 1;
        for (; size * scale < POWERS[digits - 1]; decimals++) {
            scale *= 10;
        }
        double scaled = size * scale;
        if (Math.abs(scaled - Math.floor(scaled) - 0.5) < NEAR_TIE) {
            return "";
        }
        long kept = Math.round(scaled);
        for (; decimals > 0 && kept % 10 == 0; decimals--) {
            kept /= 10;
        }
        return BigDecimal.valueOf(value < 0 ? -kept : kept, decimals).toPlainString();
    }
}
