package io.headrace.report;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** Numbers for the eye, whatever the machine's locale. The files hold the full digits. */
final class AmountFormat {
    private AmountFormat() {}

    static String headline(double value) {
        return format(value, Math.abs(value) >= 1000 ? 0 : Math.abs(value) >= 1 ? 2 : 4);
    }

    static String cell(double value) {
        return Double.isNaN(value) ? "" : format(value, Math.abs(value) >= 1000 ? 2 : 5);
    }

    private static String format(double value, int decimals) {
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
        symbols.setGroupingSeparator('\u202F');
        DecimalFormat format = new DecimalFormat("#,##0", symbols);
        format.setMaximumFractionDigits(decimals);
        String text = format.format(value);
        return text.equals("-0") ? "0" : text;
    }
}
