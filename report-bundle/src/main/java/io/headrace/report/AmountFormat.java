package io.headrace.report;

import io.headrace.api.result.Column;
import io.headrace.api.result.Money;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Numbers for the eye, whatever the machine's locale. The files hold the full digits. */
final class AmountFormat {
    private static final double[] POWERS = {1, 1e1, 1e2, 1e3, 1e4, 1e5};

    private AmountFormat() {}

    static String headline(double value) {
        return upTo(value, Math.abs(value) >= 1000 ? 0 : Math.abs(value) >= 1 ? 2 : 4);
    }

    /** Numbers of one unit get the decimals that show them exactly, as an order's prices, and otherwise about five digits. */
    static List<String> column(Column.Numeric column) {
        double[] values = IntStream.range(0, column.size())
                .mapToDouble(column.values()::at)
                .toArray();
        if (column.unit().isEmpty()) {
            return Arrays.stream(values)
                    .mapToObj(value -> upTo(value, Math.abs(value) >= 1000 ? 2 : 5))
                    .toList();
        }
        double largest = 0;
        int needed = 0;
        for (double value : values) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
            while (needed < POWERS.length - 1
                    && Math.abs(value * POWERS[needed] - Math.rint(value * POWERS[needed])) > 1e-6) {
                needed++;
            }
        }
        int decimals = needed <= (column.unit().equals(Money.AMOUNT) ? 2 : 4)
                ? needed
                : largest >= 1e4 ? 0 : largest >= 100 ? 2 : largest >= 1 ? 3 : 5;
        return Arrays.stream(values).mapToObj(value -> fixed(value, decimals)).toList();
    }

    /** Without trailing zeros. */
    private static String upTo(double value, int decimals) {
        String text = fixed(value, decimals);
        int end = text.length();
        for (int place = 0; place < decimals && end > 0 && text.charAt(end - 1) == '0'; place++) {
            end--;
        }
        return text.substring(0, text.startsWith(".", end - 1) ? end - 1 : end);
    }

    /** Empty for NaN. DecimalFormat would add a tenth to a short run, for the tens of thousands of cells in a schedule. */
    private static String fixed(double value, int decimals) {
        double scaled = Math.abs(value) * POWERS[decimals];
        if (!(scaled < 1e18)) {
            return Double.isNaN(value)
                    ? ""
                    : Double.isInfinite(value)
                            ? Double.toString(value)
                            : fixedDigits(
                                    BigDecimal.valueOf(value)
                                            .abs()
                                            .movePointRight(decimals)
                                            .toBigInteger()
                                            .toString(),
                                    value < 0,
                                    decimals);
        }
        long rounded = Math.round(scaled);
        return fixedDigits(Long.toString(rounded), value < 0 && rounded > 0, decimals);
    }

    private static String fixedDigits(String digits, boolean negative, int decimals) {
        StringBuilder text = new StringBuilder(digits);
        while (text.length() <= decimals) {
            text.insert(0, '0');
        }
        int point = text.length() - decimals;
        if (decimals > 0) {
            text.insert(point, '.');
        }
        for (int group = point - 3; group > 0; group -= 3) {
            text.insert(group, '\u202F');
        }
        return (negative ? text.insert(0, '-') : text).toString();
    }
}
