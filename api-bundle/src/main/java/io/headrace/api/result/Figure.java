package io.headrace.api.result;

import java.util.Set;

/**
 * One number of a step's summary.
 *
 * @param key its name in {@code summary.json}, in lower case with underscores
 * @param label its name in the report
 * @param unit such as {@code MWh}, or empty for money and counts
 */
public record Figure(String key, String label, double value, String unit) {
    private static final Set<String> RESERVED = Set.of("provider", "version", "solver", "status", "seconds", "notes");

    public Figure {
        if (RESERVED.contains(key)) {
            throw new IllegalArgumentException("The summary keeps the key '" + key + "' for itself");
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("The figure '" + key + "' is " + value);
        }
    }
}
