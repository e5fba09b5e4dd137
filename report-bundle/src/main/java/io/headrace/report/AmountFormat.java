package io.headrace.report;

import io.headrace.api.result.Column;
import io.headrace.api.result.Money;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Numbers for the eye, whatever the machine's locale. The files hold the full digits. */
final class AmountFormat {
    private AmountFormat() {}

    static String headline(double value) {
        return format(value, Math.abs(value) >= 1000 ? 0 : Math.abs(value) >= 1 ? 2 : 4);
    }

    static String cell(double value) {
        return Double.isNaN(value) ? "" : format(value, Math.abs(value) >= 1000 ? 2 : 5);
    }

    /** Numbers of one unit get the decimals that show them exactly, as an order's prices, and otherwise about five digits. */
    static List<String> column(Column.Numeric column) {
        double[] values = IntStream.range(0, column.size())
                .mapToDouble(column.values()::at)
                .toArray();
        if (column.unit().isEmpty()) {
            return Arrays.stream(values).mapToObj(AmountFormat::cell).toList();
        }
        double largest = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        int rounded = largest >= 1e4 ? 0 : largest >= 100 ? 2 : largest >= 1 ? 3 : 5;
        int decimals = IntStream.rangeClosed(0, column.unit().equals(Money.AMOUNT) ? 2 : 4)
                .filter(count -> Arrays.stream(values).allMatch(value -> isExact(value, count)))
                .findFirst()
                .orElse(rounded);
        DecimalFormat format = formatOf(decimals);
        format.setMinimumFractionDigits(decimals);
        return Arrays.stream(values)
                .mapToObj(value -> Double.isNaN(value) ? "" : unsignedZero(format.format(value)))
                .toList();
    }

    private static boolean isExact(double value, int decimals) {
        double scaled = value * Math.pow(10, decimals);
        return !(Math.abs(scaled - Math.rint(scaled)) > 1e-6);
    }

    private static String format(double value, int decimals) {
        return unsignedZero(formatOf(decimals).format(value));
    }

    private static String unsignedZero(String text) {
        return text.startsWith("-0") && text.matches("-0(\\.0+)?") ? text.substring(1) : text;
    }

    private static DecimalFormat formatOf(int decimals) {
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
        symbols.setGroupingSeparator('\u202F');
        DecimalFormat format = new DecimalFormat("#,##0", symbols);
        format.setMaximumFractionDigits(decimals);
        return format;
    }
}
