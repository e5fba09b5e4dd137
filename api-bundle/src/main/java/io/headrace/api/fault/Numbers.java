package io.headrace.api.fault;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them, whatever the machine's locale. */
public final class Numbers {
    private static final MathContext BRIEF = new MathContext(7);

    private Numbers() {}

    /** At most seven significant digits, with no trailing zeros. */
    public static String brief(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(BRIEF).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
