package io.headrace.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;

/** A Markdown table on standard output, whose rows appear as they are measured. */
final class MarkdownTable {
    private static final MathContext DIGITS = new MathContext(3);

    private MarkdownTable() {}

    static void head(String... cells) {
        row(cells);
        System.out.println("|" + "---|".repeat(cells.length));
    }

    static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    /** Empty for NaN. */
    static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString()
                : "";
    }
}
