package io.headrace.api.result;

import java.util.Set;

/**
 * One number of a step's summary.
 *
 * @param key its name in {@code summary.json}, in lower case with underscores
 * @param label its name in the report
 * @param unit such as {@code MWh} or one of {@link Money}, or empty for counts
 * @param headline whether people are shown it before the others
 */
public record Figure(String key, String label, double value, String unit, boolean headline) {
    private static final Set<String> RESERVED = Set.of("provider", "version", "solver", "status", "seconds", "notes");

    public Figure(String key, String label, double value, String unit) {
        this(key, label, value, unit, false);
    }

    public Figure {
        if (RESERVED.contains(key)) {
            throw new IllegalArgumentException("The summary keeps the key '" + key + "' for itself");
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("The figure '" + key + "' is " + value);
        }
    }

    /** This figure with its unit in a currency, which may be empty. An objective is money even if it does not say so. */
    public Figure in(String currency) {
        return new Figure(
                key,
                label,
                value,
                Money.shown(key.equals("objective") && unit.isEmpty() ? Money.AMOUNT : unit, currency),
                headline);
    }
}
