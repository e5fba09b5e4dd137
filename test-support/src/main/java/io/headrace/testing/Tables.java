package io.headrace.testing;

import io.headrace.api.result.Column;
import io.headrace.api.result.StepResult;

/** Reads a result's tables. */
public final class Tables {
    private Tables() {}

    public static double[] column(StepResult result, String table, String name) {
        return result.tables().stream()
                .filter(found -> found.name().equals(table))
                .flatMap(found -> found.columns().stream())
                .filter(column -> column.name().equals(name))
                .map(column -> ((Column.Numeric) column).values().toArray())
                .findFirst()
                .orElseThrow();
    }
}
